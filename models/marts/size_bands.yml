version: 2

models:
  - name: size_bands
    description: >
      Which size premia did the build use? One row for each band of the latest edition of each study in the input
      size_premia, and of Hurdle's own deciles where that has none.
    config:
      meta:
        key: [as_of, study, measure, lower_bound]
    data_tests: [unique_key]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: study
        data_type: varchar
        description: crsp_deciles, french_deciles (never both) or risk_premium_report.
      - name: measure
        data_type: varchar
        description: The measure of size.
      - name: lower_bound
        data_type: double
        description: The smallest size in the band, in US dollars. Anything below the lowest band belongs to it.
      - name: effective_on
        data_type: date
        description: The date of the edition.
      - name: premium_over_capm
        data_type: double
        description: The premium over the CAPM's cost of equity.
      - name: premium_over_risk_free
        data_type: double
        description: The premium over the risk-free rate.
      - name: std_error
        data_type: double
        description: The standard error of premium_over_capm, where Hurdle estimated it.
      - name: source
        data_type: varchar
        description: Where the premium and the bound come from.
