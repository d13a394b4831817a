# .gitlab-ci.yml: a drift check on every push, and a sharded update on a schedule.
# It needs two variables:
#   RECIPEGEN   git+https://HOST/PATH/recipegen.git#COMMIT
#   PUSH_TOKEN  a project access token that may write to the repository
default:
  image: node:22
  cache:
    key: recipegen-$CI_JOB_NAME_SLUG
    paths: [.cache/recipegen]
  before_script:
    - (cd "$(mktemp -d)" && npm install --global "./$(npm pack --silent "$RECIPEGEN")")

variables:
  RECIPEGEN_CACHE_DIR: .cache/recipegen

drift:
  rules:
    - if: $CI_PIPELINE_SOURCE != "schedule"
  script:
    - recipegen bulk manifest.toml -o recipes --check --report report.xml
  artifacts:
    when: always
    reports:
      junit: report.xml

update:
  rules:
    - if: $CI_PIPELINE_SOURCE == "schedule"
  parallel: 4
  script:
    # One failed package fails the job, but the others are still proposed.
    - status=0
    - recipegen bulk manifest.toml -o recipes --update --shard "$CI_NODE_INDEX/$CI_NODE_TOTAL" --report report.md || status=$?
    - git add recipes
    - |
      if ! git diff --cached --quiet; then
        git -c user.name=recipegen -c user.email=packaging@your.example commit --message "Update recipes, shard $CI_NODE_INDEX"
        git push -o merge_request.create "https://oauth2:$PUSH_TOKEN@$CI_SERVER_HOST/$CI_PROJECT_PATH.git" \
          "HEAD:refs/heads/recipes-$CI_PIPELINE_ID-$CI_NODE_INDEX"
      fi
    - exit "$status"
  artifacts:
    when: always
    paths: [report.md]
