sources:
  - name: provenance
    description: Written at the start of each run by hurdle/build/provenance.py.
    tables:
      - name: invocation
        description: The versions and settings of this run.
      - name: files
        description: The input and seed files that this run read.

models:
  - name: builds
    description: One row for each published date, with the versions, settings and files that produced it.
    config:
      meta:
        key: [as_of]
    columns:
      - name: as_of
        data_type: date
        description: The valuation date.
        data_tests: [not_null, unique]
      - name: is_simulated
        data_type: boolean
        description: True if the inputs were a simulated market, so that no figure is real.
      - name: currency
        data_type: varchar
        description: The currency that the build reports amounts and rates in.
      - name: versions
        data_type: varchar
        description: The versions of Hurdle, Python and the libraries that compute figures, as a JSON object.
      - name: format_version
        data_type: integer
        description: The version of this file's layout. Hurdle refuses a file that is newer than it knows.
      - name: settings
        data_type: varchar
        description: Every setting as it was in effect, given or default, as a JSON object.
      - name: inputs
        data_type: varchar
        description: Each file's hash and row count, as a JSON array. The table build_inputs has the same as rows.
      - name: defaults
        data_type: varchar
        description: The settings and the hashes of the seeds that this version of Hurdle shipped with, as a JSON object.
