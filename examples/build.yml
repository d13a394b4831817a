# A GitHub Actions workflow that builds every recipe of a manifest with sbuild, and mends those that fail.
# Upstream's code runs in this job, so it gets no secret and cannot write to the repository.
name: build
on: [pull_request, workflow_dispatch]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - name: Install recipegen
        working-directory: ${{ runner.temp }}
        env:
          # A repository variable: git+https://HOST/PATH/recipegen.git#COMMIT
          RECIPEGEN: ${{ vars.RECIPEGEN }}
        run: npm install --global "./$(npm pack --silent "$RECIPEGEN")"
      - name: Set up sbuild
        run: |
          sudo apt-get update
          sudo apt-get install -y sbuild mmdebstrap uidmap debian-archive-keyring
          # Ubuntu keeps user namespaces from ordinary programs.
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      # A package that passed before is not built again.
      - uses: actions/cache@v4
        with:
          path: |
            recipes/recipegen-build
            ~/.cache/sbuild
          key: builds-${{ github.run_id }}
          restore-keys: builds-
      - run: recipegen bulk manifest.toml -o recipes --target debian --build --recursive --report report.md
      - if: always()
        run: |
          cat report.md >> "$GITHUB_STEP_SUMMARY"
          git add --intent-to-add recipes/debian recipes/.recipegen
          git diff > learned.patch
      # Apply learned.patch to keep what the builds taught.
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: builds
          path: |
            learned.patch
            recipes/recipegen-build
