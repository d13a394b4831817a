// The variables of each template in templates/debian, all escaped. docs/debian.md describes them.

/** What every template gets. */
export type CommonView = {
  source: string;
  binary: string;
  upstreamVersion: string;
  version: string;
  maintainer: string;
};

export type ControlView = {
  notes: string[];
  section: string;
  buildDepends: string[];
  homepage: string;
  testsuite: string;
  pythonVersion: string;
  architecture: 'all' | 'any';
  depends: string[];
  suggests: string[];
  provides: string;
  synopsis: string;
  longDescription: string[];
};

/** An exported variable of debian/rules. */
export type Setting = { comment: string[]; name: string; value: string };

/** Upstream's tests, which run only under a build profile. They take the place of the variables in `replaces`. */
export type SwitchedOffView = { profile: string; replaces: string; settings: Setting[] };

export type RustView = { manifest: string; vendored: boolean };

export type RulesView = {
  settings: (Setting & { holdsVersion: boolean })[];
  /** A make expression for upstream's spelling of the changelog's version; empty if no setting holds that. */
  changelogVersion: string;
  switchedOff: SwitchedOffView | false;
  afterConfigure: string[];
  testEdits: string[];
  skipsAutoreconf: boolean;
  buildsFromOutside: boolean;
  rust: RustView | false;
  cythonize: string[];
  afterInstall: string[];
  dropsRunPath: boolean;
};

export type CopyrightView = {
  name: string;
  contact: string;
  url: string;
  holders: string[];
  license: string;
  bundles: string[];
  /** A Files paragraph each. `text` is empty where one of `paragraphs` has it. */
  parts: { files: string[]; holders: string[]; license: string; text: string[]; comment: string }[];
  packaging: string;
  paragraphs: { name: string; text: string[] }[];
};

export type WatchView = {
  project: string;
  /** Empty for a release on PyPI, which has Debian's redirector. */
  page: string;
  /** Set if the releases are tags: the git repository, and a pattern for what a tag has before its version. */
  tags: { repository: string; prefix: string } | false;
  stem: string;
  ending: string;
};

/** By the template's name. */
export type DebianViews = {
  changelog: { date: string };
  control: ControlView;
  copyright: CopyrightView;
  rules: RulesView;
  'tests-control': { imports: string; application: boolean };
  'upstream-metadata': { fields: { name: string; value: string }[] };
  watch: WatchView;
  'wheel-rules': { wheel: string; afterInstall: string[] };
};
