version: 2

models:
  - name: data_issues
    description: >
      What was wrong with the data, and what was done about it? One row for each finding.
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: company_id
        data_type: varchar
        description: The company concerned; null for a finding about a whole table.
      - name: rule
        data_type: varchar
        description: The rule that found it.
      - name: action
        data_type: varchar
        description: repaired, excluded or warned.
      - name: detail
        data_type: varchar
        description: What was found.
      - name: is_current
        data_type: boolean
        description: >
          False where the finding touches only days before every regression window and five-year figure.
          Beta over time may still reach back to it.
