# .github/workflows/update.yml, for a repository that holds one recipe: a feedstock, a spec or a debian/ folder.
# It opens a pull request for each new release, with what is left to review as a list of tasks.
name: Update to the newest release
on:
  schedule:
    - cron: "0 4 * * *"
  workflow_dispatch:

permissions:
  contents: write
  pull-requests: write

jobs:
  update:
    runs-on: ubuntu-latest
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
      # This signs the commit, and any changelog entry.
      - run: git config user.name "Your Team" && git config user.email packaging@your.example
      - run: recipegen update . --format markdown > "$RUNNER_TEMP/update.md"
      - name: Open a pull request
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          git diff --quiet && exit 0
          title=$(head -n 1 "$RUNNER_TEMP/update.md" | cut -c 3-)
          branch=update-${title##* }
          # The release was proposed on an earlier day.
          git ls-remote --exit-code --heads origin "$branch" && exit 0
          git switch --create "$branch"
          git commit --all --message "$title"
          git push origin "$branch"
          tail -n +3 "$RUNNER_TEMP/update.md" | head -c 60000 | gh pr create --head "$branch" --title "$title" --body-file -
