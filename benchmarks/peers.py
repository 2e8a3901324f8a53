"""The plain ways of doing chartgen's work. Run as a script, it draws the 18 pages."""

import sys
from itertools import product


def scalar_box(
    bw_b: float,
    ht_h: float,
    bt_b: float,
    rho_ns: float,
    rho_ps: float,
    dps_h: float,
    chi_phi: float,
) -> tuple[float, ...]:
    """The five coefficients of one section, in plain Python."""
    concrete = [
        (bt_b * ht_h, ht_h / 2, ht_h),
        (bw_b * (1 - 2 * ht_h), 0.5, 1 - 2 * ht_h),
        (ht_h, 1 - ht_h / 2, ht_h),
    ]
    steel = [
        (rho_ns * bt_b * ht_h, ht_h / 2, 200),
        (rho_ns * ht_h, 1 - ht_h / 2, 200),
        (rho_ps * bw_b, dps_h, 190),
    ]

    def properties(ratio: float) -> tuple[float, float, float]:
        parts = concrete + [((E * ratio - 1) * A, y, 0) for A, y, E in steel]
        area = sum(A for A, _, _ in parts)
        centroid = sum(A * y for A, y, _ in parts) / area
        return area, centroid, sum(A * ((y - centroid) ** 2 + t**2 / 12) for A, y, t in parts)

    (A_c, y_c, I_c), (A, y, I) = properties(0), properties((1 + chi_phi) / 25)
    k_r = 1 - 190 * (1 + chi_phi) / 25 * rho_ps * bw_b * (1 / A + (dps_h - y) ** 2 / I)
    return A_c / A, I_c / I, A_c * (y - y_c) / I, dps_h - y, k_r


def plain_pages(path: str) -> None:
    """Six panels to a page, each page a new figure with constrained layout, grids and legends."""
    import matplotlib as mpl

    mpl.use("pdf")
    import matplotlib.pyplot as plt
    from matplotlib.backends.backend_pdf import PdfPages

    mpl.rcParams["pdf.fonttype"] = 42
    xs = [0.5 + 0.25 * i for i in range(13)]
    with PdfPages(path) as pages:
        for rho_ps, rho_ns, bw_b in product([0.008, 0.012], [0.002, 0.015, 0.03], [0.1, 0.2, 0.3]):
            figure, panels = plt.subplots(3, 2, figsize=(8.5, 11), layout="constrained")
            for (row, name), (column, ht_h) in product(enumerate("AIh"), enumerate([0.05, 0.15])):
                axes = panels[row, column]
                for bt_b, dps_h in product([1, 2], [0.2, 0.8]):
                    ys = [scalar_box(bw_b, ht_h, bt_b, rho_ns, rho_ps, dps_h, x)[row] for x in xs]
                    axes.plot(xs, ys, label=f"$B_t/B$ = {bt_b}, $d_{{ps}}/h$ = {dps_h}")
                axes.set(xlabel=r"$\chi\varphi$", ylabel=f"$k_{name}$", title=f"$h_t/h$ = {ht_h}")
                axes.minorticks_on()
                axes.grid(which="both")
                axes.legend()
            pages.savefig(figure)
            plt.close(figure)


if __name__ == "__main__":
    plain_pages(sys.argv[1])
