version: 2

models:
  - name: industry_betas
    description: >
      What is this industry's beta by each method, and how sure is it? One row for each method, variant, scheme,
      industry and region.
    config:
      meta:
        key: [as_of, method, variant, scheme, industry, region]
    data_tests: [unique_key]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: method
        data_type: varchar
        description: '{{ doc("method") }}'
      - name: variant
        data_type: varchar
        description: '{{ doc("variant") }}'
      - name: scheme
        data_type: varchar
        description: '{{ doc("scheme") }}'
      - name: industry
        data_type: varchar
        description: '{{ doc("industry") }}'
      - name: region
        data_type: varchar
        description: '{{ doc("region") }}'
      - name: n_companies
        data_type: bigint
        description: The number of members.
      - name: beta_levered
        data_type: double
        description: The industry's equity beta.
      - name: std_error
        data_type: double
        description: The standard error of the levered beta, allowing for correlation between the members' errors.
      - name: beta_levered_low
        data_type: double
        description: The lower end of the levered beta's 95% interval.
      - name: beta_levered_high
        data_type: double
        description: The upper end of the levered beta's 95% interval.
      - name: n_unlevered
        data_type: bigint
        description: The number of members behind the unlevered beta. For an average of variants, the most in any of them.
      - name: beta_unlevered
        data_type: double
        description: The industry's asset beta, corrected for cash if the method does that.
      - name: std_error_unlevered
        data_type: double
        description: The standard error of the unlevered beta, taking leverage as known.
      - name: beta_unlevered_low
        data_type: double
        description: The lower end of the unlevered beta's 95% interval.
      - name: beta_unlevered_high
        data_type: double
        description: The upper end of the unlevered beta's 95% interval.
      - name: beta_unlevered_before_cash
        data_type: double
        description: The asset beta before any cash correction.
      - name: debt_to_equity
        data_type: double
        description: Leverage as the method defines it, averaged or summed as it does.
      - name: cash_to_firm_value
        data_type: double
        description: Cash over debt plus market cap, where the method corrects for cash.
      - name: r_squared
        data_type: double
        description: The R squared of the industry's portfolio, where the method regresses one.
      - name: correlation
        data_type: double
        description: The members' mean correlation with their market.
      - name: total_beta_levered
        data_type: double
        description: 'The levered beta over the correlation: the beta for an owner who is not diversified.'
      - name: total_beta_unlevered
        data_type: double
        description: The unlevered beta over the correlation.
      - name: beta_levered_blume
        data_type: double
        description: For an industry with too few members, one third plus two thirds of the levered beta, as Salvidio suggests. Null if it is shrunk already.
      - name: beta_unlevered_blume
        data_type: double
        description: The same for the unlevered beta.
      - name: reason
        data_type: varchar
        description: Why a beta is null, such as the input that most members lack. company_screening has each one's.
      - name: parent_scheme
        data_type: varchar
        description: Where the method shrinks, the scheme of the industry that this one is pulled towards.
      - name: parent_industry
        data_type: varchar
        description: That industry, over all regions. Null for the whole market, which has no parent.
      - name: beta_levered_own
        data_type: double
        description: The mean of the members' levered betas, before shrinking.
      - name: beta_levered_parent
        data_type: double
        description: The parent's levered beta, itself shrunk.
      - name: own_weight_levered
        data_type: double
        description: The weight of beta_levered_own in beta_levered. The parent's beta has the rest.
      - name: beta_unlevered_own
        data_type: double
        description: The mean of the members' unlevered betas, before shrinking.
      - name: beta_unlevered_parent
        data_type: double
        description: The parent's unlevered beta, itself shrunk.
      - name: own_weight_unlevered
        data_type: double
        description: The weight of beta_unlevered_own in beta_unlevered. The parent's beta has the rest.
