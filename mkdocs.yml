# The site is the repository itself, so every link works in both.
site_name: schelling-fss
docs_dir: .
site_dir: .site
strict: true
use_directory_urls: false # so that it opens from a folder, without a server
exclude_docs: | # assets is the theme's
  /*/
  !/assets/
  !/config/
  !/docs/
  !/resources/
  !/workflow/
  __pycache__/
validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false # no request leaves the page
  features: [content.code.copy, navigation.sections]
extra_css: [docs/site.css]
markdown_extensions:
  - pymdownx.superfences
  - toc: {permalink: true, toc_depth: 2}
plugins:
  - search
  - same-dir
  - mkdocstrings:
      handlers:
        python:
          paths: [workflow]
          options:
            docstring_section_style: list
            docstring_options: {returns_multiple_items: false, returns_named_value: false}
            separate_signature: true
            show_bases: false
            show_root_heading: true
            show_source: false

nav:
  - README.md
  - Getting started:
      - Play with the model: docs/play.html
      - docs/start/tutorial.md
      - docs/start/frameworks.md
      - docs/start/glossary.md
  - How to:
      - docs/how-to/running.md
      - docs/how-to/paper.md
      - docs/how-to/studies.md
      - docs/how-to/data.md
      - docs/how-to/pictures.md
      - docs/how-to/cluster.md
      - docs/how-to/own-rules.md
  - Reference:
      - docs/reference/workflow.md
      - config/README.md
      - docs/reference/python.md
      - docs/reference/model.md
      - docs/reference/rules.md
      - docs/reference/diagnosis.md
      - docs/reference/collapse.md
      - docs/reference/estimators.md
      - docs/reference/claims.md
      - CHANGELOG.md
  - Findings:
      - docs/findings/paper.md
      - docs/findings/extended.md
      - docs/findings/dense.md
      - docs/findings/atlas.md
      - docs/findings/checks.md
  - Internals:
      - docs/internals/development.md
      - docs/internals/performance.md
