-- The deciles, smallest first: the user's own, else Hurdle's estimates.
select * from size_bands
where
    as_of = $as_of and study in ('crsp_deciles', 'french_deciles') and measure = 'market_cap'
    and premium_over_capm is not null and lower_bound is not null
qualify rank() over (order by study = 'crsp_deciles' desc) = 1
order by lower_bound
