# .github/workflows/update.yml: each shard opens a pull request with its new releases.
# Shards never touch the same file, so the pull requests merge in any order.
name: Recipe updates
on:
  schedule:
    - cron: "0 4 * * 1"
  workflow_dispatch:

permissions:
  contents: write
  pull-requests: write

jobs:
  update:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    env:
      SHARD: ${{ matrix.shard }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - name: Install recipegen
        working-directory: ${{ runner.temp }}
        env:
          # A repository variable: git+https://HOST/PATH/recipegen.git#COMMIT
          RECIPEGEN: ${{ vars.RECIPEGEN }}
        run: npm install --global "./$(npm pack --silent "$RECIPEGEN")"
      - run: recipegen bulk manifest.toml -o recipes --update --shard "$SHARD/4" --report report.md
      # One failed package fails the job, but the others are still proposed.
      - name: Open a pull request
        if: ${{ !cancelled() && hashFiles('report.md') != '' }}
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          git add recipes
          git diff --cached --quiet && exit 0
          branch=recipes-$GITHUB_RUN_ID-$SHARD
          git switch --create "$branch"
          git -c user.name=recipegen -c user.email=packaging@your.example commit --message "Update recipes, shard $SHARD"
          git push origin "$branch"
          head -c 60000 report.md | gh pr create --head "$branch" --title "Update recipes, shard $SHARD" --body-file -
