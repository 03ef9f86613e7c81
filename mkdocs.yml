# The hook adds the generated pages and the navigation. `fxalmanac generate` copies the rest of
# these settings into a project that needs no hook.
site_name: FX Options Almanac
site_description: Expiry dates, underlying futures and strikes of CME options on FX futures.
copyright: >-
  Unofficial, and not connected with CME Group. The exchange's own listing prevails.
  Default prices are the European Central Bank's euro reference rates.
docs_dir: site_src/pages
hooks: [generator/fxalmanac/publish/mkdocs_hook.py]
watch: [templates, site_src/theme]

# So that an unzipped site opens from disk.
use_directory_urls: false

# Setting a font or a repo_url would make pages call other hosts.
theme:
  name: material
  custom_dir: site_src/theme
  font: false
  favicon: assets/icon.svg
  icon:
    logo: material/calendar-clock
  features: [navigation.indexes, navigation.prune, navigation.sections]
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      primary: custom
      accent: custom
      toggle: {icon: material/weather-night, name: Switch to the dark theme}
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      primary: custom
      accent: custom
      toggle: {icon: material/weather-sunny, name: Switch to the light theme}

plugins:
  - search:
      # So that "(ZAR)" is found. A slash is part of a pair, and a full stop of a rule's number.
      separator: '[\s\-(),:;?]+'
markdown_extensions: [admonition, attr_list, def_list, md_in_html, tables, toc]
extra_css:
  - assets/almanac.css
  - assets/answers.css
  - assets/finder/page/finder.css
  - assets/month.css
  - assets/pictures.css
  - assets/subscribe.css
extra_javascript:
  - assets/almanac.js
  - assets/choice.js
  - assets/upcoming.js
  - assets/finder/parts.js
  - assets/finder/page/address.js
  - assets/finder/page/box.js
  - assets/subscribe.js
  - assets/year.js
  - assets/month.js
  - assets/xlsx.js
  - assets/spreadsheet.js
  - assets/rules.js
  - assets/readings.js
  - assets/calculators.js

not_in_nav: |
  /changes-*.md
  /holidays-*.md
  /months/*.md
validation:
  links:
    anchors: warn
