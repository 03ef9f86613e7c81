name: Almanac

on:
  push:
  pull_request:
  workflow_dispatch:
    inputs:
      afresh:
        description: Forget the published state, with its cancellations and its list of changes
        type: boolean
  schedule:
    # After the ECB has published the day's rates, at about 16:00 Frankfurt time.
    - cron: "37 16 * * *"

permissions: {}

jobs:
  test:
    if: github.event_name == 'push' || github.event_name == 'pull_request'
    strategy:
      fail-fast: false
      matrix:
        # The oldest that the README promises, and the newest that the pins were tried on.
        python: ["3.11", "3.14"]
    runs-on: ubuntu-latest
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
      - run: make lint test
        env:
          FXALMANAC_NO_SKIPS: "1"
      - if: github.ref_type == 'tag' && matrix.python == '3.11'
        run: make release
      - if: github.ref_type == 'tag' && matrix.python == '3.11'
        uses: actions/upload-artifact@v7
        with:
          name: release
          path: dist

  other-systems:
    if: github.event_name == 'push' || github.event_name == 'pull_request'
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: pip install . -c constraints.txt
      - run: fxalmanac verify
      - run: fxalmanac build
      # The second build replaces the first, which takes other code.
      - run: fxalmanac build

  # The jobs that may write run none of the project's code.
  attach:
    if: github.ref_type == 'tag'
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: release
          path: dist
      - run: |
          gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes
          gh release upload "$GITHUB_REF_NAME" dist/* --clobber
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}

  daily:
    if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: read
      actions: read
      deployments: read
    outputs:
      as_of: ${{ steps.built.outputs.as_of }}
      site_url: ${{ steps.pages.outputs.base_url }}
      artifact_id: ${{ steps.upload.outputs.artifact_id }}
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - id: pages
        uses: actions/configure-pages@v6
      - id: history
        uses: actions/github-script@v8
        with:
          retries: 3
          script: |
            const get = async (path, fields) => {
              const route = `GET /repos/{owner}/{repo}/${path}`;
              return (await github.request(route, { ...context.repo, per_page: 100, ...fields })).data;
            };

            // A run for a fork's pull request could leave an artifact of the same name.
            const { artifacts } = await get("actions/artifacts", { name: "state" });
            const [latest] = artifacts
              .filter(({ expired, workflow_run: run }) => !expired && run.head_repository_id === run.repository_id)
              .sort((one, other) => other.created_at.localeCompare(one.created_at));
            core.setOutput("run_with_state", latest?.workflow_run.id ?? "");

            const deployments = await get("deployments", { environment: "github-pages" });
            let wasDeployed = deployments.length === 100;
            for (const { id } of deployments) {
              if (wasDeployed) break;
              const statuses = await get(`deployments/${id}/statuses`);
              wasDeployed = statuses.some(({ state }) => state === "success" || state === "inactive");
            }
            core.setOutput("first_build", wasDeployed ? "" : "--never-deployed");
      - if: steps.history.outputs.run_with_state
        continue-on-error: true
        uses: actions/download-artifact@v8
        with:
          name: state
          path: build/spare
          run-id: ${{ steps.history.outputs.run_with_state }}
          github-token: ${{ github.token }}
      - run: make daily
        env:
          SITE_URL: ${{ steps.pages.outputs.base_url }}
          ARGS: >-
            --spare-state build/spare/state.json
            ${{ steps.history.outputs.first_build }}
            ${{ inputs.afresh && '--afresh' || '' }}
      # The site's own artifact lasts a day. This copy outlives a site that is taken down.
      - uses: actions/upload-artifact@v7
        with:
          name: state
          path: site/data/state.json
          retention-days: 90
          overwrite: true
      - id: built
        run: echo "as_of=$(jq -r .as_of site/data/state.json)" >> "$GITHUB_OUTPUT"
      - id: upload
        uses: actions/upload-pages-artifact@v5
        with:
          path: site

  # Pages knows a deployment by its commit, and can accept a second one of the same commit without
  # ever serving it (actions/deploy-pages#383). That action always names the run's commit, and Pages
  # refuses a name that is no commit. So each deployment gets a commit, on a branch of its own.
  deploy:
    needs: daily
    runs-on: ubuntu-latest
    permissions:
      contents: write
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ needs.daily.outputs.site_url }}
    steps:
      - id: fresh
        continue-on-error: true
        uses: actions/github-script@v8
        env:
          ARTIFACT_ID: ${{ needs.daily.outputs.artifact_id }}
        with:
          retries: 3
          script: |
            const call = async (method, path, fields) => {
              const route = `${method} /repos/{owner}/{repo}/${path}`;
              return (await github.request(route, { ...context.repo, ...fields })).data;
            };

            // With no parent and one small file, the branch never grows.
            const attempt = process.env.GITHUB_RUN_ATTEMPT;
            const message = `Deploy ${context.sha} in run ${context.runId}, attempt ${attempt}`;
            const content = "Each deployment to Pages replaces this branch. Keep nothing here.\n";
            const file = { path: "README.md", mode: "100644", type: "blob", content };
            const tree = await call("POST", "git/trees", { tree: [file] });
            const { sha } = await call("POST", "git/commits", { message, tree: tree.sha, parents: [] });
            const branch = "refs/heads/pages-deployment";
            try {
              await call("POST", "git/refs", { ref: branch, sha });
            } catch (error) {
              // 422 is the answer when the branch is there already.
              if (error.status !== 422) throw error;
              await call("PATCH", `git/${branch}`, { sha, force: true });
            }

            const { id } = await call("POST", "pages/deployments", {
              artifact_id: Number(process.env.ARTIFACT_ID),
              pages_build_version: sha,
              oidc_token: await core.getIDToken(),
            });
            const deployment = `pages/deployments/${id || sha}`;
            for (let seconds = 0; seconds < 600; seconds += 10) {
              await new Promise((resume) => setTimeout(resume, 10_000));
              const { status } = await call("GET", deployment).catch((error) => ({
                status: `unknown (HTTP ${error.status})`,
              }));
              core.info(`The deployment's status is ${status}.`);
              if (status === "succeed") return;
              if (/^deployment_(failed|content_failed|cancelled|lost)$/.test(status)) {
                throw new Error(`Pages gave up: ${status}.`);
              }
            }
            // One that is left pending would stand in the way of the next.
            await call("POST", `${deployment}/cancel`);
            throw new Error("Pages did not finish in ten minutes.");
      # A repository's rules may forbid that branch. The live check tells whether this was served.
      - if: steps.fresh.outcome == 'failure'
        uses: actions/deploy-pages@v5

  check-live:
    needs: [daily, deploy]
    runs-on: ubuntu-latest
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/download-artifact@v8
        with:
          name: github-pages
      - run: mkdir site && tar -xf artifact.tar -C site
      - run: python3 scripts/check_live.py "$SITE_URL" "$AS_OF" --built site
        env:
          SITE_URL: ${{ needs.daily.outputs.site_url }}
          AS_OF: ${{ needs.daily.outputs.as_of }}

# Each daily build reads the state that the one before it published, so they take turns.
concurrency:
  group: ${{ (github.event_name == 'schedule' || github.event_name == 'workflow_dispatch') && 'pages' || github.run_id }}
