-- Each industry predictor and the baseline against the method hurdle, over the dates on which both were compared.
with pairs as (
    select
        rival.kind,
        rival.predictor,
        realised_lookback,
        count(*) as n_dates,
        count_if(ours.rmse < rival.rmse)::integer as n_won,
        sqrt(avg(rival.rmse ^ 2)) as rival_rmse,
        sqrt(avg(ours.rmse ^ 2)) as our_rmse
    from beta_backtest as rival
    inner join beta_backtest as ours using (as_of, realised_lookback)
    where
        ours.kind = getvariable('kind') and ours.predictor = 'hurdle/standard' and ours.reason is null
        and rival.kind != 'company' and rival.reason is null
        and (rival.kind, rival.predictor) != (ours.kind, ours.predictor)
    group by all
)

select
    kind, predictor, n_dates,
    daily.rival_rmse, daily.our_rmse, daily.n_won,
    weekly.rival_rmse, weekly.our_rmse, weekly.n_won
from pairs as daily
inner join pairs as weekly using (kind, predictor, n_dates)
where daily.realised_lookback = '1y_daily' and weekly.realised_lookback = '1y_weekly'
order by kind, daily.rival_rmse - daily.our_rmse, predictor
