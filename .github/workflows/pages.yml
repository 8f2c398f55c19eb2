# Builds the gallery on every pull request, and publishes it from the default branch.
# Once, in the repository's settings: Pages → Build and deployment → Source → GitHub Actions.
name: Pages

on:
  push:
  pull_request:
  workflow_dispatch:

permissions: {}

concurrency:
  group: pages-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

env:
  PUBLISH: ${{ github.event_name != 'pull_request' }}

jobs:
  # An entry is MDX, and MDX is code, so the job that runs it has no right to write anything.
  build:
    if: github.event_name == 'pull_request' || github.ref == format('refs/heads/{0}', github.event.repository.default_branch)
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: read
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: ${{ hashFiles('package-lock.json') && 'npm' || '' }}
      - uses: actions/cache@v5
        with:
          path: .fern-gallery/plates
          key: plates-${{ hashFiles('content/**', '*-lock.*', 'src/ifs/**', 'src/pictures/**', 'src/plates/**') }}
          restore-keys: plates-
      - id: pages
        if: env.PUBLISH == 'true'
        uses: actions/configure-pages@v6
      - name: Install, check and build
        run: |
          if [ -f pnpm-lock.yaml ]; then
            # The version that made the lock file, where package.json names it.
            npm install --global "$(node -p "require('./package.json').packageManager?.split('+')[0] ?? 'pnpm'")"
            pnpm install --frozen-lockfile
            run="pnpm exec"
          else
            npm ci
            run="npx --no"
          fi
          $run fern-gallery check
          $run fern-gallery build --site "$SITE" --base "$BASE"
        env:
          SITE: ${{ steps.pages.outputs.origin }}
          BASE: ${{ steps.pages.outputs.base_path }}
      - if: env.PUBLISH == 'true'
        uses: actions/upload-pages-artifact@v5
        with:
          path: dist
          include-hidden-files: true # or .well-known/ is left out

  deploy:
    if: github.event_name != 'pull_request'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
