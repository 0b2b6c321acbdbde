site_name: satx
site_description: Experiments on SAT solvers
strict: true
use_directory_urls: false  # So that the pages also open straight from the folder.
exclude_docs: |
  *.py
  __pycache__/
hooks: [docs/site_hooks.py]
extra_css: [site.css]
extra: {polyfills: [search/worker.js]}  # The hooks write it.

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false  # The site loads nothing from other hosts.
  features: [content.code.copy, navigation.footer, navigation.tabs, search.highlight]
  palette: {primary: blue grey, accent: deep orange}

markdown_extensions:
  - pymdownx.escapeall
  - pymdownx.highlight: {pygments_lang_class: true}
  - pymdownx.superfences
  - toc: {permalink: true, toc_depth: 3}

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            heading_level: 3
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            show_bases: false
            show_if_no_docstring: true
            show_signature_annotations: true
            separate_signature: true
            merge_init_into_class: true
            members_order: source
            filters: ["!^_"]

nav:
  - Home: index.md
  - Tutorials:
      - first-experiment.md
      - verdicts.md
      - first-heuristic.md
      - watching.md
      - own-solver.md
  - How-to guides:
      - tuning.md
      - selection.md
      - incremental.md
      - extending.md
      - simplify.md
      - finding-bugs.md
      - advice.md
      - figures.md
      - importing.md
      - clusters.md
      - evidence.md
      - completion.md
  - Explanations:
      - ideas.md
      - papers.md
      - statistics.md
      - reuse.md
      - variations.md
      - tree-certificates.md
      - predictions.md
      - performance.md
      - architecture.md
  - Reference:
      - glossary.md
      - commands.md
      - config.md
      - solvers.md
      - techniques.md
      - outside-solvers.md
      - heuristics.md
      - instances.md
      - results.md
      - reference.md
      - api.md
      - Reference results: results/standard/summary.md
      - About the reference results: results/README.md
