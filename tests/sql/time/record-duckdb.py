"""Records native DuckDB's answers, with ICU, in fixtures/. Needs `pip install duckdb==1.4.3 tzdata`."""

import json
from datetime import datetime, timedelta, timezone
from pathlib import Path
from zoneinfo import ZoneInfo

import duckdb

# Each zone with a year in which its clocks change.
ZONES = {
    "UTC": 2026,
    "Europe/Berlin": 2026,
    "America/St_Johns": 2006,  # at one minute past midnight
    "Australia/Lord_Howe": 2026,  # by half an hour
    "Asia/Kathmandu": 1985,  # by a quarter
    "America/Sao_Paulo": 2017,  # skips midnight
}

# Over the TIMESTAMPTZ z, another one w, and the TIMESTAMP r, a reading near the change.
EXPRESSIONS = """
z
z AT TIME ZONE '$zone'
r AT TIME ZONE '$zone'
timezone('Asia/Kolkata', z)
r::DATE AT TIME ZONE 'Asia/Tokyo'
r::VARCHAR::TIMESTAMPTZ
r::DATE::TIMESTAMPTZ
make_timestamptz(year(r), month(r), day(r), hour(r), minute(r), 0)
[z::DATE::VARCHAR, date(z)::VARCHAR, dayname(z), last_day(z)::VARCHAR]
[year(z), month(z), day(z), hour(z), z.minute(), dayofweek(z), week(z), epoch(z)]
[extract(hour FROM z), date_part('doy', z), extract('epoch' FROM z), timezone(z), timezone_hour(z), timezone_minute(z)]
strftime(z, '%d %H:%M %z %Z')
date_trunc('hour', z)
date_trunc('day', z)
date_trunc('month', z)
z - INTERVAL 1 HOUR
z + INTERVAL 1 DAY
z - INTERVAL 1 DAY
INTERVAL '1 month' + z
z + INTERVAL '1 day 90 minutes'
z - INTERVAL '1 day 90 minutes'
w + INTERVAL 30 DAY
z - w
w - z
age(z, w)
[date_diff('day', w, z), date_diff('hour', w, z), date_diff('month', w, z), date_diff('week', w, z)]
[date_sub('day', w, z), date_sub('hour', w, z), date_sub('month', w, z)]
time_bucket(INTERVAL 20 MINUTE, z)
time_bucket(INTERVAL 1 DAY, z)
time_bucket(INTERVAL 1 DAY, z, '$zone')
time_bucket(INTERVAL 6 HOUR, z, '$zone')
time_bucket(INTERVAL 1 MONTH, z, '$zone')
[z >= r::DATE, z < r::DATE + 1, z BETWEEN r::DATE AND w]
generate_series(date_trunc('day', w) + INTERVAL 12 HOUR, z, INTERVAL 1 DAY)[-1]
""".strip().splitlines()

MINUTES = [-24 * 60 - 20, -24 * 60 + 20, -20, 0, 20, 70, 24 * 60 - 20]


def changes(zone, year):
    """The instants at which the clocks change in a year, to the minute."""
    start = datetime(year, 1, 1, tzinfo=timezone.utc)
    offset = lambda time: time.astimezone(ZoneInfo(zone)).utcoffset()
    minutes = (start + timedelta(minutes=n) for n in range(365 * 24 * 60))
    return [t for t in minutes if offset(t) != offset(t - timedelta(minutes=1))] or [start]


def rows_of(zone, year):
    for change in changes(zone, year):
        before = (change - timedelta(minutes=1)).astimezone(ZoneInfo(zone)).utcoffset()
        for minutes in MINUTES:
            z = change + timedelta(minutes=minutes)
            yield str(z), str(z - timedelta(days=30, minutes=10)), str(z + before)[:19]


def record(zone, year):
    db = duckdb.connect()
    db.execute(f"SET TimeZone = '{zone}'; CREATE TABLE t (z TIMESTAMPTZ, w TIMESTAMPTZ, r TIMESTAMP)")
    rows = [*rows_of(zone, year), (None, None, None)]
    db.executemany("INSERT INTO t VALUES (?, ?, ?)", rows)
    answer = lambda text: db.sql(f"SELECT ({text.replace('$zone', zone)})::VARCHAR FROM t").fetchall()
    return {"rows": rows, "answers": [[row[0] for row in answer(text)] for text in EXPRESSIONS]}


def far_readings():
    """From Python's zoneinfo: early and late years, and zones whose clocks changed twice in a week."""
    cases = [
        ("Europe/Berlin", "1850-06-01 12:00"),
        ("Europe/Berlin", "1947-05-20 12:00"),
        ("America/Recife", "2000-10-10 12:00"),
        ("America/Recife", "2000-10-17 12:00"),
        ("Pacific/Apia", "2011-12-30 09:59"),
        ("Pacific/Apia", "2011-12-30 10:00"),
        ("Australia/Lord_Howe", "9999-01-15 00:00"),
        *(("Europe/Berlin", f"{year}-03-{day} 01:00") for year in (2100, 2345) for day in range(24, 32)),
    ]
    local = lambda zone, text: datetime.fromisoformat(text + "+00:00").astimezone(ZoneInfo(zone))
    return [[zone, text, local(zone, text).isoformat()[:19]] for zone, text in cases]


recorded = {
    "expressions": EXPRESSIONS,
    "zones": {zone: record(zone, year) for zone, year in ZONES.items()},
    "far": far_readings(),
}
(Path(__file__).parent / "fixtures/duckdb.json").write_text(json.dumps(recorded) + "\n")
