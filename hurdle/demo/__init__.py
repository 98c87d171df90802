"""A seeded, simulated market with known true betas, written as an input folder.

Prices run daily from October 2017 to 15 February 2024, and fiscal years from 2016 to 2023. Every dated table but
`splits` has rows after the default build date, which that build must ignore. The mix is dealt evenly, so the seed
hardly changes it, but a very small demo lacks the rarer cases and may have empty tables.

- Markets: 70% US, and the rest DE, FR, GB, JP and PL. Each has fixed holidays and its own index, which is simulated
  directly and is no portfolio of the companies. A few companies report in another currency than their prices.
- Industries: 15 SIC codes, with banks, insurers and utilities, grouped by the schemes `sector` and `peer_group`. One
  company in six has two segments, with 52% to 95% of its sales in the larger.
- Statements: five year ends, and some 52/53-week years. Their lines add up, and follow the market value.
- Screens: losses, negative equity, high leverage, bankruptcies, a CPP bank, ADRs, holding companies, OTC and recent
  listings, net cash and one override.
- Prices: thin traders miss 5% to 75% of days, as missing rows or rows with no volume. One company in eight has no
  `adj_close`. A few split, and give their share counts as reported.
- Credit: about half are rated, and none in mining or retail. There are dollar yields and bond indices by rating.
- Other: factors from 1990, quarterly estimates, both size studies, daily exchange rates, USD and EUR Svensson curves,
  and 1,500 deals with outliers and minority stakes.

`truth/true_betas.csv` is not an input. Beside the true betas, against the company's own index, it has:

- `target_debt_to_equity`: gross debt over market cap, at which the asset beta is levered by Harris-Pringle.
- `no_trade_share`: the share of trading days without a trade, by which the stock's daily beta is too low.
- `main_sales_share`: the larger segment's share of sales. The asset beta is weighted by segment sales.
- `profile`: `ordinary`, or the screen's case that the company was made for.
"""

from hurdle.demo.writer import write_demo

__all__ = ["write_demo"]
