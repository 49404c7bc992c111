"""An example wall method: count only the longest full-height segment."""

from bim_shearwall import Layout, Notice, Part, Strip, WallSpec


def lay_out(spec: WallSpec) -> Layout | Notice:
    height = spec.shape.height_ft
    start, end = max(spec.shape.segments(), key=lambda span: span[1] - span[0], default=(0.0, 0.0))
    width = end - start
    if width < height:
        return Notice("no_square_segment", "No segment is as long as the wall is high.")
    arm = width - spec.basis.arm_reduction_ft
    part = Part(
        start_ft=start,
        end_ft=end,
        height_ft=height,
        arm_ft=arm,
        resisting_ft=(width, width),
        full_height_ft=width,
        nominal_wind_lbf=spec.sheathing.nominal_wind_plf * width,
        nominal_seismic_lbf=spec.sheathing.nominal_seismic_plf * width,
        unit_shear_plf=1 / width,  # forces are for 1 lbf on the part
        strips=(Strip(width, height, 1 / width, height / arm),),
    )
    return Layout("longest_segment", (part,))
