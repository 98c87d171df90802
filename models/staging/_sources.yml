version: 2

sources:
  - name: inputs
    description: The input folder, checked and typed. Its columns are declared in hurdle/inputs/tables.yml.
    tables:
      - name: companies
      - name: prices
      - name: indices
      - name: fundamentals
      - name: shares
      - name: splits
      - name: segments
      - name: classifications
      - name: factors
      - name: assumptions
      - name: public_rates
      - name: market_history
      - name: ratings
      - name: bond_yields
      - name: estimates
      - name: size_premia
      - name: fx_rates
      - name: yield_curves
      - name: transactions
      - name: overrides
      - name: input_files
      - name: input_notes

  - name: seeds
    description: The files in seeds/, with the user's own rows. Their columns are declared in seeds/columns.yml.
    tables:
      - name: coverage_bands
      - name: credit_spreads
      - name: currency_ranges
      - name: debt_definitions
      - name: major_exchanges
      - name: methods
      - name: rating_model
      - name: rating_scale
      - name: regions
      - name: seed_files
      - name: sic_ranges
      - name: sic_titles
