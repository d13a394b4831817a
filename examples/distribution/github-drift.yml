# .github/workflows/drift.yml: fails when the recipes are not what the manifest gives.
name: Recipe drift
on: [push, pull_request]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: actions/cache@v4
        with:
          path: ~/.cache/recipegen
          key: recipegen-${{ hashFiles('recipes/.recipegen/*/pin.toml') }}
          restore-keys: recipegen-
      - name: Install recipegen
        working-directory: ${{ runner.temp }}
        env:
          # A repository variable: git+https://HOST/PATH/recipegen.git#COMMIT
          RECIPEGEN: ${{ vars.RECIPEGEN }}
        run: npm install --global "./$(npm pack --silent "$RECIPEGEN")"
      - run: recipegen bulk manifest.toml -o recipes --check --report report.md
      - if: always()
        run: cat report.md >>"$GITHUB_STEP_SUMMARY"
