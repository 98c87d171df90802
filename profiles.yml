hurdle:
  target: scratch
  outputs:
    scratch:
      type: duckdb
      # The plugin puts this in the warehouse folder. dbt would read a folder named here as a URL, and cut it at # or ?.
      path: scratch/build.duckdb
      # Two models at a time keep DuckDB busy while dbt renders the next one.
      threads: 2
      module_paths: ["."]
      plugins:
        - module: hurdle.build.plugin
          alias: hurdle
        - module: python_udfs.plugin
          alias: udfs
