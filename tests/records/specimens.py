"""Small files in each format, written from a known motion in the layout that its agency uses."""

import numpy as np

G = 9.80665
DT = 0.01
_TIME = np.arange(200) * DT
MOTION = 3.0 * np.sin(9 * _TIME) * np.sin(np.pi * _TIME / 2) + 0.4 * np.cos(31 * _TIME)
MOTION -= MOTION.mean()
PGA = np.abs(MOTION).max()
OTHER = 0.5 * MOTION[::-1]


def rows(values, form, per_row):
    cells = [form % value for value in values]
    return ["".join(cells[at : at + per_row]) for at in range(0, len(cells), per_row)]


def text(*parts):
    lines = [line for part in parts for line in ([part] if isinstance(part, str) else part)]
    return "\n".join(lines) + "\n"


def peer(
    count_line="NPTS=   200, DT=   .0100 SEC",
    quantity="ACCELERATION TIME SERIES IN UNITS OF G",
    component="270",
    form="%15.7E",
    motion=MOTION,
):
    head = ["PEER NGA STRONG MOTION DATABASE RECORD", f"Test-01, 1/2/2003, Site #9, {component}"]
    return text(head, quantity, count_line, rows(motion / G, form, 5))


def esm(kind="ACCELERATION", units="cm/s^2", stream="HNE", last=("USER4: ", "USER5: ")):
    return text(
        ["EVENT_NAME: TEST", "EVENT_ID: XX-0001", "EVENT_TIME_HHMMSS: 01:02:03"],
        ["SAMPLING_INTERVAL_S: 0.010000", "NDATA: 200", f"STREAM: {stream}", f"UNITS: {units}"],
        [f"PGA_CM/S^2: {-100 * PGA:.6f}", f"DATA_TYPE: {kind}", *last],
        rows(100 * MOTION, "%.6f", 1),
    )


def itaca(last="Accelaration time series in m/s/s"):
    return text(
        ["Event Date & Time             : 2003-01-02 01:02:03"],
        ["Station Code / Name           : 1 / Test", "Orientation                   : WE"],
        ["Time Increment (s)            : 0.01", "Number of Data                : 200"],
        [f"PGA (m/s/s)                   : {PGA:.7E}", last],
        rows(MOTION, "%14.7E", 5),
    )


def knet(direction="N-S"):
    counts = np.round(100 * MOTION * 6182761 / 3920) + 40000
    return text(
        ["Origin Time       2003/01/02 01:02:03", "Station Code      TST001"],
        ["Sampling Freq(Hz) 100Hz", "Duration Time(s)  2", f"Dir.              {direction}"],
        ["Scale Factor      3920(gal)/6182761", f"Max. Acc. (gal)   {100 * PGA:.3f}", "Memo."],
        rows(counts, "%8d ", 8),
    )


def _csmip_channel(label, motion):
    block = "  200 points of {} data equally spaced at 0.010 sec, in {}. (8f10.5)"
    return [
        f"Corrected accelerogram   00001-X0001-00001.01       {label}     from",
        f"{label}",
        f"Peak acceleration = {100 * np.abs(motion).max():9.3f}    cm/sec/sec  at    1.000   sec.",
        "    1  100    1   18   20  200",
        block.format("accel", "cm/sec2"),
        *rows(100 * motion, "%10.5f", 8),
        block.format("veloc", "cm/sec"),
        *rows(np.cumsum(motion), "%10.5f", 8),
        "/&  ----------  End of data for channel  ----------",
    ]


def csmip():
    return text(
        _csmip_channel("Chan  1:  90 Deg", MOTION),
        _csmip_channel("Chan  2:  Up", OTHER),
        _csmip_channel("Chan  3: 360 Deg", -OTHER),
    )


def csmip_v1():
    return text(
        ["Uncorrected Accelerogram Data             Processed: 01/02/03", "Chan  1:  90 Deg"],
        "   200 Accelerogram points at 100 pts/sec in units of g.       Format: (8f9.6)",
        rows(MOTION / G, "%9.6f", 8),
        "/&  ----------  End of Data for Channel  1  ----------",
    )


def cosmos(title="Corrected acceleration", azimuth=90, units="cm/sec2(04)", size=0.01):
    integers, reals = np.full(100, -999), np.full(100, -999.0)
    integers[[0, 1, 53]] = 2, 1, azimuth
    reals[[33, 61, 63]] = 0.005, 10, PGA / size
    return text(
        f"{title:26}(Format v01.20 with 13 text lines)",
        ["-"] * 7
        + [f"Sta Chan  1: {azimuth} deg (Rcrdr Chan  1) Location: free field"]
        + ["-"] * 4,
        " 100 Integer-header values follow on  10 lines, Format= (10I8)",
        rows(integers, "%8d", 10),
        " 100 Real-header values follow on  17 lines, Format= (6F13.6)",
        rows(reals, "%13.6f", 6),
        ['  1 Comment line(s) follow, each starting with a "|":', "| 12 34"],
        f"    200 {title.split()[-1]} pts, approx 2 secs, units={units},Format=(8F10.5)",
        rows(MOTION / size, "%10.5f", 8),
        "End-of-data for Chan  1",
    )


def smc(title="2 CORRECTED ACCELEROGRAM", tilt=90):
    integers, reals = np.full(48, -32768), np.full(50, 1.7e38)
    integers[[12, 13, 15, 16]] = tilt, 360, 2, 200
    reals[[1, 29, 31]] = 100, 100 * MOTION.max(), 100 * MOTION.min()
    data = [
        row.replace("E+0", "E+").replace("E-0", "E-") for row in rows(100 * MOTION, "%11.4E", 8)
    ]
    return text(
        [title, *"****", "station = Test                 component=    360", *"*****"],
        rows(integers, "%10d", 8),
        rows(reals, "%15.7E", 5),
        ["| 1 2 3", "|"],
        data,
    )


def _geonet_component(label, motion):
    numbers = np.zeros(100)
    numbers[[33, 34, 35, 65]] = 200, 200, 200, DT
    return [
        "Corrected accelerogram 20030102_010203_TEST GNS Science",
        *["-"] * 8,
        "Number of points   200    Duration   1.99 sec",
        "Instrument corrected data at 0.010 sec intervals",
        "-",
        f"Component {label}  Accelerometer Axis",
        f"Acceleration:  peak {1000 * np.abs(motion).max():8.1f} mm/s/s at   1.00 sec",
        *["-"] * 2,
        *rows(numbers[:40], "%8d", 10),
        *rows(numbers[40:], "%8.4f", 10),
        *rows(1000 * motion, "%8.2f", 10),
        *rows(np.zeros(400), "%8.2f", 10),
    ]


def geonet():
    return text(_geonet_component("S16W", MOTION), _geonet_component("Up", OTHER))


def afad():
    return text(
        ["STRONG GROUND MOTION RECORDS OF TURKIYE", "PLACE                   : MUĞLA"],
        ["NUMBER OF DATA          : 200", "SAMPLING INTERVAL (sec) : 0.01"],
        f"RAW PGA VALUES (gal)    : (N-S) {100 * PGA:.4f} (E-W) {50 * PGA:.4f}",
        "       N-S          E-W          U-D",
        rows(100 * np.column_stack([MOTION, OTHER, -OTHER]).ravel(), "%13.6f", 3),
    )


def jma():
    return text(
        ["SITE CODE= 00001観測点,35.0,135.0", " LAT.= 35.0", " SAMPLING RATE= 100Hz"],
        [" UNIT  = gal(cm/s/s)", "INITIAL TIME = 2003 01 02 01 02 03", " NS,EW,UD"],
        [f"{100 * a:.3f},{100 * b:.3f},{-100 * b:.3f}" for a, b in zip(MOTION, OTHER, strict=True)],
    )


def columns(title="time (s),acc (g)", form="{:.2f},{:.6f}", size=G):
    return text(title, [form.format(t, a / size) for t, a in zip(_TIME, MOTION, strict=True)])


def seismosignal():
    head = "The Test earthquake of May 06, 1976.\nFrequency range: 0.1-30.0 Hz\nTime[s] Accel[g]"
    return columns(head, "{:.4f}\t{:.6f}")


SPECIMENS = (
    *(peer, esm, itaca, knet, csmip, csmip_v1, cosmos),
    *(smc, geonet, afad, jma, columns, seismosignal),
)
