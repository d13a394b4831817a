// The variables of conda's templates, all escaped. An empty string or list stands for a field to leave out.

/** Of meta.yaml and recipe.yaml. A list of requirements or commands holds whole lines, with their conditions. */
export type RecipeVariables = ScriptVariables &
  TestVariables &
  AboutVariables & {
    notes: string[];
    name: string;
    version: string;
    versionReference: string;
    pythonMin: string;
    url: string;
    sha256: string;
    gitUrl: string;
    gitCommit: string;
    patches: string[];
    noarch: boolean;
    whyNotNoarch: string;
    abi3: boolean;
    skip: string;
    skipComments: string[];
    entryPoints: string[];
    pythonSection: boolean;
    build: string[];
    host: string[];
    run: string[];
    testsEveryPython: boolean;
    testEnvironment: boolean;
    maintainer: string;
  };

export type ScriptVariables = {
  environment: string[];
  script: string[];
  oneLineScript: string;
};

export type TestVariables = {
  testComments: string[];
  imports: string[];
  /** Always true, as the script mends the metadata that would fail it. Users' templates ask. */
  pipCheck: boolean;
  testCommands: string[];
  testRequires: string[];
  testFiles: string[];
  /** These three are of a suite that is switched off. */
  suiteCommands: string[];
  suiteRequires: string[];
  suiteFiles: string[];
};

export type AboutVariables = {
  homepage: string;
  summary: string;
  description: string;
  descriptionLines: string[];
  license: string;
  licenseFiles: string[];
  repository: string;
  documentation: string;
};

/** Of conda-forge.yml. */
export type FeedstockVariables = { platforms: string[] };
