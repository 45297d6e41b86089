// Rows of the analytics views, under the views' own column names.

type Figures<Name extends string> = Readonly<Record<Name, number>>;
type Estimates<Name extends string> = Readonly<Record<Name, number | null>>;
type Texts<Name extends string> = Readonly<Record<Name, string>>;
type WithInterval<Name extends string> = Estimates<Name | `${Name}_low` | `${Name}_high`>;

/** A view with no answer has one row, empty but for a note that says what is missing. */
interface Noted {
  readonly note: string | null;
}

export type WeatherEffect = Noted &
  Figures<"days" | "hours" | "crashes" | "claims"> &
  WithInterval<"rate_ratio" | "injury_percent" | "average_claim_amount"> &
  Estimates<"dry_injury_percent"> & { readonly weather_condition: string | null; readonly claims_basis: string };

export type ChangeEffect = Noted &
  WithInterval<"cmf"> &
  Estimates<"crashes_before" | "crashes_after" | "expected_after" | "naive_ratio"> & {
    readonly change_type: string | null;
  };

export interface StreetChanges {
  readonly types: readonly (ChangeEffect & Figures<"sites" | "sites_studied">)[];
  readonly sites: readonly (ChangeEffect & Texts<"installed_on"> & { readonly site_name: string | null })[];
}

type Zone = Texts<"zone" | "borough"> & Figures<"crashes" | "persons_injured" | "persons_killed" | "taxi_crashes">;
type TripRates = Figures<"trips"> & Estimates<"casualties_per_100k_trips" | "taxi_casualties_per_100k_trips">;

export interface Taxis {
  readonly trips: readonly (Texts<"vendor"> & Figures<"year" | "trips" | "passengers" | "revenue">)[];
  readonly zoneCrashes: readonly Zone[];
  readonly zoneRates: readonly (Zone & TripRates)[];
  readonly vendorRates: readonly (Texts<"vendor"> & TripRates)[];
}

export type Accidents = Figures<"accidents"> & Estimates<"percent_severe">;
export type PerResident = Accidents & Estimates<"population" | "accidents_per_100k_residents">;

export interface UsAccidents {
  readonly cities: readonly (PerResident & Texts<"city"> & { readonly state: string | null })[];
  readonly incomeBands: readonly (PerResident & Texts<"income_band">)[];
  readonly weather: readonly (Accidents & Texts<"weather_condition">)[];
  readonly hours: readonly (Accidents & Figures<"hour">)[];
}

export interface Boston {
  readonly modes: readonly (Texts<"mode_type"> & Figures<"crashes" | "crashes_without_time">)[];
  readonly hours: readonly (Figures<"hour"> &
    Estimates<"bike_rides_per_hour" | "taxi_rides_per_hour" | "crashes_per_hour">)[];
  readonly temperatures: readonly (Texts<"temp_bucket"> & Figures<"bike_hours"> & Estimates<"bike_rides_per_hour">)[];
  readonly surges: readonly (Texts<"weather_summary"> &
    Figures<"taxi_rides"> &
    Estimates<"average_surge" | "percent_surged" | "average_price">)[];
  readonly crashRates: readonly (Texts<"weather"> &
    Figures<"hours" | "rides" | "crashes"> &
    Estimates<"crashes_per_1000_rides">)[];
}
