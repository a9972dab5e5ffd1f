//! The sets of values in fees and schedules.

use crate::shared::macros::open_enum;

open_enum! {
    /// Whether a fee is a fixed sum or a rate on assets.
    FeeStructure {
        /// A fixed annual sum.
        Flat = "FLAT",
        /// A rate on assets under management.
        Aum = "AUM",
    }

    /// How an annual rate or sum is cut down to one billing period.
    Scaling {
        /// Every period gets the same share.
        Even = "EVEN",
        /// By the period's length in days.
        DaysInPeriod = "DAYS_IN_PERIOD",
    }

    /// How margin positions count toward the billable value.
    MarginHandling {
        /// At their value.
        UseValue = "USE_VALUE",
        /// Net, as zero.
        NetAsZero = "NET_AS_ZERO",
        /// Net, as an absolute value.
        NetAbsolute = "NET_ABSOLUTE",
        /// Gross, as an absolute value.
        GrossAbsolute = "GROSS_ABSOLUTE",
        /// Gross, as zero.
        GrossAsZero = "GROSS_AS_ZERO",
    }

    /// Which balance is billed, as read. [`Balance`](super::Balance) writes it.
    ValuationMethod {
        /// The balance on the day of the bill.
        OnBillDate = "ON_BILL_DATE",
        /// The average of monthly balances.
        AverageMonthly = "AVERAGE_MONTHLY",
        /// The average of daily balances.
        AverageDaily = "AVERAGE_DAILY",
    }

    /// Whether adjusted or estimated values count toward the billable value.
    AdjustmentType {
        /// Neither.
        None = "NONE",
        /// Adjusted values.
        AdjustedValue = "ADJUSTED_VALUE",
        /// Estimated returns.
        EstimatedReturns = "ESTIMATED_RETURNS",
        /// Both.
        AdjustedEstimatedReturns = "ADJUSTED_ESTIMATED_RETURNS",
    }

    /// Which accrued income counts toward the billable value.
    AccrualType {
        /// All of it.
        All = "ALL",
        /// Cash and dividends.
        CashAndDividends = "CASH_AND_DIVIDENDS",
        /// Cash and interest.
        CashAndInterest = "CASH_AND_INTEREST",
        /// None of it.
        None = "NONE",
    }

    /// What is scaled when an average balance was held for only part of a period.
    AverageScaling {
        /// The valuation.
        AverageAcrossEntirePeriod = "AVERAGE_ACROSS_ENTIRE_PERIOD",
        /// The rate.
        ScaleRate = "SCALE_RATE",
        /// Nothing.
        AverageAcrossHeldPeriod = "AVERAGE_ACROSS_HELD_PERIOD",
    }

    /// What a flat fee is charged on.
    FlatFeeTarget {
        /// The billable portfolio.
        BillablePortfolio = "BILLABLE_PORTFOLIO",
        /// The direct owner.
        DirectOwner = "DIRECT_OWNER",
        /// The holding account.
        HoldingAccount = "HOLDING_ACCOUNT",
    }

    /// How a fee's tiers make a rate, as read. [`Pricing`](super::Pricing) writes it.
    RateCalculation {
        /// See [`TierMethod::Top`].
        Top = "TOP",
        /// See [`TierMethod::Marginal`].
        Marginal = "MARGINAL",
        /// Direct owners fill the tiers in order of rank.
        MarginalWithRankedEntities = "MARGINAL_WITH_RANKED_ENTITIES",
    }

    /// How tiers make a rate, where owners are not ranked.
    TierMethod {
        /// All assets pay the rate of the highest tier reached.
        Top = "TOP",
        /// Each slice of assets pays the rate of its own tier.
        Marginal = "MARGINAL",
    }

    /// Which assets a tiered fee is set against.
    RateAssetValuation {
        /// The billable assets.
        BillableAssets = "BILLABLE_ASSETS",
        /// The assets billed on, which is Addepar's default.
        AssetsBilledOn = "ASSETS_BILLED_ON",
        /// The rate-filtered assets.
        RateFilteredAssets = "RATE_FILTERED_ASSETS",
    }

    /// Which accounts an advance adjustment looks at.
    AccountsToEvaluate {
        /// All of them.
        AllAccounts = "ALL_ACCOUNTS",
        /// New and closed accounts.
        OnlyNewAndClosedAccounts = "ONLY_NEW_AND_CLOSED_ACCOUNTS",
        /// New and closed portfolios.
        OnlyNewAndClosedPortfolios = "ONLY_NEW_AND_CLOSED_PORTFOLIOS",
    }

    /// How new and closed accounts are prorated.
    NewAndClosedMethod {
        /// By flows, not counting fees.
        Gross = "GROSS",
        /// By flows, counting fees.
        Net = "NET",
        /// By the value on the day that the account opened or closed.
        UsingValueOnStartOrEndDate = "USING_VALUE_ON_START_OR_END_DATE",
        /// By the value on the day of the bill.
        UsingValueOnBillDate = "USING_VALUE_ON_BILL_DATE",
    }

    /// How existing accounts are prorated.
    ExistingMethod {
        /// By flows, not counting fees.
        Gross = "GROSS",
        /// By flows, counting fees.
        Net = "NET",
    }

    /// How often a schedule bills.
    Interval {
        /// Every month.
        Monthly = "MONTHLY",
        /// Every three months.
        Quarterly = "QUARTERLY",
        /// Every six months.
        Semiannually = "SEMIANNUALLY",
        /// Every twelve months.
        Annually = "ANNUALLY",
    }

    /// When a period is billed.
    Timing {
        /// After it.
        InArrears = "IN_ARREARS",
        /// Before it.
        InAdvance = "IN_ADVANCE",
    }

    /// How a schedule's fees are rounded.
    Rounding {
        /// Not at all.
        None = "NONE",
        /// As the firm has set.
        UseFirmDefault = "USE_FIRM_DEFAULT",
        /// With halves going to the even neighbour.
        HalfEven = "HALF_EVEN",
    }
}
