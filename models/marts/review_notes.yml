version: 2

models:
  - name: review_notes
    description: >
      What would a careful valuer query in the result? One row for each doubt about a published figure.
      A note changes no figure. Join it to industry_betas or method_cost_of_capital on scheme, industry, method, variant
      and region, where basis is null or sic_composite; to industry_cost_of_capital on industry as sic, and basis; to
      industry_multiples on scheme, industry, region, figure as multiple, and timing; and to a rate on currency.
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: scheme
        data_type: varchar
        description: The industry's scheme; null for a note about a rate, which bears on every industry.
      - name: industry
        data_type: varchar
        description: The industry's code in that scheme; null for a rate.
      - name: method
        data_type: varchar
        description: The method whose figure is doubted; null for a rate.
      - name: variant
        data_type: varchar
        description: The method's variant; null for a multiple or a rate.
      - name: region
        data_type: varchar
        description: The figure's region; null for a rate.
      - name: basis
        data_type: varchar
        description: The basis, for a figure of the kroll book. The sic_composite is also kroll's row of industry_betas.
      - name: figure
        data_type: varchar
        description: The column, multiple or rate concerned; null if the doubt bears on all the figures of its row.
      - name: timing
        data_type: varchar
        description: trailing, ltm or forward, for a multiple.
      - name: currency
        data_type: varchar
        description: For a rate, the price currency of the companies that it bears on; null for all.
      - name: company_id
        data_type: varchar
        description: The member that the note names, if any.
      - name: rule
        data_type: varchar
        description: >
          dominant_member, few_unlevered, short_leverage_history, open_finding, debt_dearer_than_equity,
          low_cost_of_equity, high_cost_of_equity, extreme_leverage, mixed_currencies, negative_beta, skewed_multiple or stale_rate.
      - name: detail
        data_type: varchar
        description: The doubt as a sentence, with its numbers.
