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

export type RustView = { manifest: string; vendored: boolean };

export type RulesView = {
  settings: Setting[];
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
  packaging: string;
  paragraphs: { name: string; text: string[] }[];
};

export type WatchView = {
  project: string;
  /** Empty for a release on PyPI, which has Debian's redirector. */
  page: string;
  stem: string;
  ending: string;
};

/** By the template's name. */
export type DebianViews = {
  changelog: { date: string };
  control: ControlView;
  copyright: CopyrightView;
  rules: RulesView;
  'upstream-metadata': { fields: { name: string; value: string }[] };
  watch: WatchView;
  'wheel-rules': { wheel: string };
};
