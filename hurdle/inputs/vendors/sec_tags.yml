# How each column of `fundamentals` is found among a filing's XBRL tags. The first alternative that is there wins.
# "A + B" needs one of its terms, and "A - B" its first. "A | B" within a term is the first that is there.
# A term that ends in ! must be there, and "& A" must be there but adds nothing. "-A" counts only where A is negative.
# Filers also use a total's tag for a part. So an alternative that ends in "> 2" displaces one under half its size.

# An alternative that one of these reproduces wins over all the others. Without any, the check itself stands.
checks:
  us-gaap:
    sales:
      - GrossProfit! + CostOfRevenue | CostOfGoodsAndServicesSold!
      - OperatingIncomeLoss! + CostsAndExpenses!
  ifrs-full:
    sales: [GrossProfit! + CostOfSales!]

columns:
  us-gaap:
    sales:
      - Revenues
      - RegulatedAndUnregulatedOperatingRevenue > 1
      - RevenueFromContractWithCustomerExcludingAssessedTax > 1.5
      - RevenueFromContractWithCustomerIncludingAssessedTax > 1.5
      - SalesRevenueNet > 1
      - SalesRevenueGoodsNet + SalesRevenueServicesNet > 1
      - RealEstateRevenueNet | OperatingLeaseLeaseIncome > 1
      - RevenuesNetOfInterestExpense | RevenuesExcludingInterestAndDividends > 1
      - OilAndGasRevenue | ElectricUtilityRevenue | HealthCareOrganizationRevenue | ContractsRevenue > 1.5
      - GrossInvestmentIncomeOperating > 1.5
      - InterestAndDividendIncomeOperating! + NoninterestIncome! > 1
      - InterestIncomeExpenseNet! + InterestExpense! + NoninterestIncome! > 1.5
    cogs:
      - CostOfRevenue
      - CostOfGoodsAndServicesSold
      - CostOfGoodsSold + CostOfServices
      - CostOfGoodsAndServiceExcludingDepreciationDepletionAndAmortization
    sga:
      - SellingGeneralAndAdministrativeExpense
      - SellingAndMarketingExpense + GeneralAndAdministrativeExpense
    depreciation:
      - DepreciationDepletionAndAmortization
      - DepreciationAmortizationAndAccretionNet > 1
      - DepreciationAndAmortization > 1
      - OtherDepreciationAndAmortization > 1
      # A total that is less than the amortisation leaves it out.
      - DepreciationDepletionAndAmortization | DepreciationAndAmortization! + AmortizationOfIntangibleAssets! > 2
      - Depreciation! + AmortizationOfIntangibleAssets > 1.05
      - Depreciation! + AdjustmentForAmortization! > 1.05
      - UtilitiesOperatingExpenseDepreciationAndAmortization > 1.05
      - CostDepreciationAmortizationAndDepletion > 1.05
      # As does one that is less than the depreciation within the cost of sales.
      - CostOfGoodsAndServicesSoldDepreciationAndAmortization! + DepreciationAndAmortization | DepreciationNonproduction > 2
      - ResultsOfOperationsDepreciationDepletionAmortizationAndAccretion | DepletionOfOilAndGasProperties
    operating_income: [OperatingIncomeLoss]
    interest_expense:
      - InterestExpense
      - -InterestExpense > 1
      - InterestExpenseNonoperating > 2
      - InterestAndDebtExpense > 2
      - InterestExpenseOperating | FinancingInterestExpense > 2
      - InterestExpenseDebt > 2
      - -InterestIncomeExpenseNonoperatingNet > 1.2
      - -InterestIncomeExpenseNet > 1.2
      - InterestExpenseBorrowings | InterestExpenseLongTermDebt
      - InterestCostsIncurred - InterestCostsCapitalized | InterestCostsCapitalizedAdjustment! > 4
      # Where interest income outweighs it, or it is capitalised, only the cash flow statement may show it.
      - InterestPaidNet | InterestPaid | RealEstateInventoryCapitalizedInterestCostsCostOfSales1 > 1000
    long_term_interest_expense: [InterestExpenseLongTermDebt]
    pretax_income:
      - IncomeLossFromContinuingOperationsBeforeIncomeTaxesExtraordinaryItemsNoncontrollingInterest
      - IncomeLossFromContinuingOperationsBeforeIncomeTaxesMinorityInterestAndIncomeLossFromEquityMethodInvestments
      - IncomeLossFromContinuingOperationsIncludingPortionAttributableToNoncontrollingInterest! + IncomeTaxExpenseBenefit!
      - >-
        IncomeLossFromContinuingOperationsBeforeIncomeTaxesDomestic!
        + IncomeLossFromContinuingOperationsBeforeIncomeTaxesForeign!
      - ProfitLoss | NetIncomeLoss! + IncomeTaxExpenseBenefit! - IncomeLossFromDiscontinuedOperationsNetOfTax
    income_tax: [IncomeTaxExpenseBenefit]
    deferred_tax: [DeferredIncomeTaxExpenseBenefit]
    net_income:
      - NetIncomeLoss
      - ProfitLoss! - NetIncomeLossAttributableToNoncontrollingInterest!
      - >-
        NetIncomeLossAvailableToCommonStockholdersBasic!
        + PreferredStockDividendsIncomeStatementImpact | DividendsPreferredStock
      - ProfitLoss
    preferred_dividends: [PreferredStockDividendsIncomeStatementImpact, DividendsPreferredStock]
    dividends:
      - PaymentsOfDividendsCommonStock
      - PaymentsOfDividends - DividendsPreferredStock
      - PaymentsOfOrdinaryDividends
    capex: [PaymentsToAcquirePropertyPlantAndEquipment, PaymentsToAcquireProductiveAssets]
    cash:
      - CashAndCashEquivalentsAtCarryingValue
      - CashAndDueFromBanks! + InterestBearingDepositsInBanks
      - CashCashEquivalentsAndShortTermInvestments! - ShortTermInvestments | MarketableSecuritiesCurrent!
      - Cash! + CashEquivalentsAtCarryingValue
      # Beside restricted cash the balance sheet has a line for the rest, and some filers give it this tag.
      - CashEquivalentsAtCarryingValue & RestrictedCashAndCashEquivalentsAtCarryingValue | RestrictedCashCurrent
      - >-
        CashCashEquivalentsRestrictedCashAndRestrictedCashEquivalents
        | CashCashEquivalentsRestrictedCashAndRestrictedCashEquivalentsIncludingDisposalGroupAndDiscontinuedOperations
        - RestrictedCashAndCashEquivalents | RestrictedCash!
      - >-
        CashCashEquivalentsRestrictedCashAndRestrictedCashEquivalents
        | CashCashEquivalentsRestrictedCashAndRestrictedCashEquivalentsIncludingDisposalGroupAndDiscontinuedOperations
        - RestrictedCashAndCashEquivalentsAtCarryingValue | RestrictedCashCurrent
        - RestrictedCashAndCashEquivalentsNoncurrent | RestrictedCashNoncurrent
      - CashEquivalentsAtCarryingValue
    short_term_investments:
      - ShortTermInvestments
      - MarketableSecuritiesCurrent
      - >-
        AvailableForSaleSecuritiesDebtSecuritiesCurrent | AvailableForSaleSecuritiesCurrent
        | DebtSecuritiesAvailableForSaleExcludingAccruedInterestCurrent
        + HeldToMaturitySecuritiesCurrent | DebtSecuritiesHeldToMaturityAmortizedCostAfterAllowanceForCreditLossCurrent
      - OtherShortTermInvestments
    current_assets: [AssetsCurrent]
    total_assets: [Assets]
    current_liabilities: [LiabilitiesCurrent]
    lease_liabilities: [OperatingLeaseLiability, OperatingLeaseLiabilityCurrent + OperatingLeaseLiabilityNoncurrent]
    pension_deficit:
      - DefinedBenefitPensionPlanLiabilitiesNoncurrent
      - PensionAndOtherPostretirementDefinedBenefitPlansLiabilitiesNoncurrent
    preferred_equity: [PreferredStockValue, PreferredStockValueOutstanding]
    minority_interest: [MinorityInterest]
    book_equity:
      - StockholdersEquity - PreferredStockValue | PreferredStockValueOutstanding
      - >-
        StockholdersEquityIncludingPortionAttributableToNoncontrollingInterest - MinorityInterest
        - PreferredStockValue | PreferredStockValueOutstanding
      - PartnersCapital | MembersEquity

  ifrs-full:
    sales:
      - Revenue
      - RevenueFromContractsWithCustomers > 1.5
      - RevenueFromSaleOfGoods + RevenueFromRenderingOfServices > 1.5
    cogs: [CostOfSales]
    sga: [SellingGeneralAndAdministrativeExpense, DistributionCosts | SalesAndMarketingExpense + AdministrativeExpense]
    depreciation:
      - DepreciationAndAmortisationExpense
      - AdjustmentsForDepreciationAndAmortisationExpense > 1
      - DepreciationExpense | AdjustmentsForDepreciationExpense! + AmortisationExpense | AdjustmentsForAmortisationExpense > 1.05
    operating_income: [ProfitLossFromOperatingActivities]
    interest_expense: [InterestExpense | FinanceCosts, InterestExpenseOnBorrowings + InterestExpenseOnBonds]
    pretax_income: [ProfitLossBeforeTax]
    income_tax: [IncomeTaxExpenseContinuingOperations]
    deferred_tax: [DeferredTaxExpenseIncome]
    net_income: [ProfitLossAttributableToOwnersOfParent, ProfitLoss - ProfitLossAttributableToNoncontrollingInterests]
    dividends:
      - DividendsPaidToEquityHoldersOfParentClassifiedAsFinancingActivities
      - DividendsPaidClassifiedAsFinancingActivities
      - DividendsPaid
    capex: [PurchaseOfPropertyPlantAndEquipmentClassifiedAsInvestingActivities]
    cash: [CashAndCashEquivalents]
    short_term_investments: [CurrentInvestments]
    current_assets: [CurrentAssets]
    total_assets: [Assets]
    current_liabilities: [CurrentLiabilities]
    lease_liabilities: [LeaseLiabilities, CurrentLeaseLiabilities + NoncurrentLeaseLiabilities]
    pension_deficit: [NoncurrentRecognisedLiabilitiesDefinedBenefitPlan]
    minority_interest: [NoncontrollingInterests]
    book_equity: [EquityAttributableToOwnersOfParent, Equity - NoncontrollingInterests]

# What sec_debt.py adds up. A `_total` lists alternatives for one amount, and `_parts` the instruments within it.
debt:
  us-gaap:
    liabilities: [Liabilities, Assets! - StockholdersEquity!]
    current_liabilities: [LiabilitiesCurrent]
    total: [DebtLongtermAndShorttermCombinedAmount, DebtAndCapitalLeaseObligations > 1.06]
    current_total: [DebtCurrent]
    short_term_total: [ShortTermBorrowings]
    short_term_parts:
      - CommercialPaper
      - LinesOfCreditCurrent
      - ShortTermBankLoansAndNotesPayable | NotesPayableToBankCurrent
      - OtherShortTermBorrowings
      - WarehouseAgreementBorrowings
      - TransfersAccountedForAsSecuredBorrowingsAssociatedLiabilitiesCarryingAmount
    # The current portion of long-term debt.
    maturing_total: [LongTermDebtCurrent | LongTermDebtAndCapitalLeaseObligationsCurrent]
    maturing_parts:
      - ConvertibleDebtCurrent | ConvertibleNotesPayableCurrent
      - NotesAndLoansPayableCurrent | NotesPayableCurrent
      - SeniorNotesCurrent
      - LoansPayableCurrent | LoansPayableToBankCurrent
      - SecuredDebtCurrent
      - UnsecuredDebtCurrent
      - SubordinatedDebtCurrent
      - OtherLongTermDebtCurrent | OtherNotesPayableCurrent
    noncurrent_total: [LongTermDebtNoncurrent | LongTermDebtAndCapitalLeaseObligations]
    noncurrent_parts:
      - LongTermNotesAndLoans
      - LongTermNotesPayable
      - SeniorLongTermNotes
      - MediumtermNotesNoncurrent
      - ConvertibleDebtNoncurrent | ConvertibleLongTermNotesPayable | ConvertibleSubordinatedDebtNoncurrent
      - LongTermLoansPayable | LongTermLoansFromBank
      - NotesPayableToBankNoncurrent
      - LongTermLineOfCredit
      - SecuredLongTermDebt
      - UnsecuredLongTermDebt
      - SubordinatedLongTermDebt | JuniorSubordinatedLongTermNotes
      - OtherLongTermDebtNoncurrent | OtherLongTermNotesPayable
    # With the current portion.
    long_term_total: [LongTermDebt, LongTermDebtAndCapitalLeaseObligationsIncludingCurrentMaturities > 1.06]
    # As on a balance sheet that does not sort by maturity.
    undated_parts:
      - NotesAndLoansPayable
      - NotesPayable
      - SeniorNotes
      - MediumTermNotes
      - ConvertibleNotesPayable | ConvertibleDebt
      - LoansPayable | LoansPayableToBank
      - NotesPayableToBank
      - LineOfCredit
      - SecuredDebt
      - UnsecuredDebt
      - SubordinatedDebt
      - JuniorSubordinatedNotes | JuniorSubordinatedDebentureOwedToUnconsolidatedSubsidiaryTrust
      - NonRecourseDebt
      - SurplusNotes
      - AdvancesFromFederalHomeLoanBanks | FederalHomeLoanBankAdvancesLongTerm
      - OtherNotesPayable
      - OtherBorrowings | OtherLongTermDebt
    principal: [DebtInstrumentCarryingAmount]
    schedule:
      - >-
        LongTermDebtMaturitiesRepaymentsOfPrincipalInNextTwelveMonths
        + LongTermDebtMaturitiesRepaymentsOfPrincipalRemainderOfFiscalYear
        + LongTermDebtMaturitiesRepaymentsOfPrincipalInYearTwo + LongTermDebtMaturitiesRepaymentsOfPrincipalInYearThree
        + LongTermDebtMaturitiesRepaymentsOfPrincipalInYearFour + LongTermDebtMaturitiesRepaymentsOfPrincipalInYearFive
        + LongTermDebtMaturitiesRepaymentsOfPrincipalAfterYearFive
    first_repayment: [LongTermDebtMaturitiesRepaymentsOfPrincipalInNextTwelveMonths]
    interest:
      - InterestExpense | InterestExpenseDebt | InterestExpenseNonoperating
      - -InterestIncomeExpenseNonoperatingNet | InterestIncomeExpenseNet
      - InterestPaidNet | InterestPaid | InterestCostsIncurred
    deposits: [Deposits]
    fair_values: [LongTermDebtFairValue, DebtInstrumentFairValue, NotesPayableFairValueDisclosure]
    finance_leases:
      - FinanceLeaseLiability | CapitalLeaseObligations
      - >-
        FinanceLeaseLiabilityCurrent | CapitalLeaseObligationsCurrent
        + FinanceLeaseLiabilityNoncurrent | CapitalLeaseObligationsNoncurrent
    current_finance_leases: [FinanceLeaseLiabilityCurrent | CapitalLeaseObligationsCurrent]

  # IFRS 16 does not tell finance leases from others, so all are in lease_liabilities.
  ifrs-full:
    liabilities: [Liabilities]
    current_liabilities: [CurrentLiabilities]
    total: [Borrowings]
    current_total: [CurrentBorrowingsAndCurrentPortionOfNoncurrentBorrowings]
    short_term_total: [ShorttermBorrowings]
    short_term_parts: [CurrentCommercialPapersIssuedAndCurrentPortionOfNoncurrentCommercialPapersIssued]
    maturing_total: [CurrentPortionOfLongtermBorrowings]
    maturing_parts:
      - CurrentBondsIssuedAndCurrentPortionOfNoncurrentBondsIssued
      - CurrentNotesAndDebenturesIssuedAndCurrentPortionOfNoncurrentNotesAndDebenturesIssued
      - CurrentLoansReceivedAndCurrentPortionOfNoncurrentLoansReceived
    noncurrent_parts:
      - LongtermBorrowings
      - NoncurrentPortionOfNoncurrentBondsIssued
      - NoncurrentPortionOfNoncurrentNotesAndDebenturesIssued
      - NoncurrentPortionOfNoncurrentLoansReceived
    interest: [InterestExpenseOnBorrowings, InterestExpenseOnBonds]
    principal: [BondsIssued + NotesAndDebenturesIssued + LoansReceived]
