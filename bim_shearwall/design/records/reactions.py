"""Forces on the foundation and on transfer members."""

from collections.abc import Iterator

from bim_shearwall.design.forces import Forces, largest
from bim_shearwall.design.loop import StructureDesign
from bim_shearwall.design.records.ends import EndRecords
from bim_shearwall.load_path.envelope import end_forces
from bim_shearwall.model.common import Case, Point
from bim_shearwall.model.results import Reaction


def reactions(design: StructureDesign, forces: Forces, ends: EndRecords) -> Iterator[Reaction]:
    for case in design.path.scenarios.columns:
        yield from _at_ends(design, forces, ends, case)
        yield from _along_walls(design, forces, case)


def _overstrength(design: StructureDesign, case: Case) -> float | None:
    seismic = design.loading.seismic
    return seismic.omega0 if case == "seismic" and seismic and seismic.category != "A" else None


def _at_ends(design: StructureDesign, forces: Forces, ends: EndRecords, case: Case) -> Iterator[Reaction]:
    """A header is a transfer member too, though its jambs take the force on down."""
    structure, omega0, plain = design.structure, _overstrength(design, case), forces.ends[case]
    all_ends = forces.vertical.landings.ends
    transfers = any(end.lands_on in ("opening", "nothing") for end in all_ends)
    amplified = end_forces(forces.vertical, forces.stacks, case, omega0) if omega0 and transfers else plain
    for index, end in enumerate(all_ends):
        if end.lands_on in ("end", "wall"):
            continue
        founded = end.lands_on == "foundation"
        worst = plain if founded else amplified
        yield Reaction(
            source=ends.ids[index],
            structure=structure.id,
            storey=structure.storeys[end.carrier.storey].name,
            on="foundation" if founded else "transfer",
            at_ft=structure.to_world(end.at),
            case=case,
            tension_lbf=worst.tension.item(index),
            compression_lbf=worst.compression.item(index),
            overstrength=worst is not plain,
        )


def _along_walls(design: StructureDesign, forces: Forces, case: Case) -> Iterator[Reaction]:
    structure, landings, members = design.structure, forces.vertical.landings, design.roles.members
    columns, omega0 = design.path.scenarios.columns[case], _overstrength(design, case)
    shears = largest(forces.shears.member, columns).tolist()
    uplifts = largest(forces.stacks.carrier_t, columns).tolist()
    factor = omega0 / float(design.path.scenarios.rho[columns].min()) if omega0 else 1.0

    def reaction(source: int, storey: int, at: Point, founded: bool, shear: float, uplift: float) -> Reaction:
        return Reaction(
            source=members[source].element.id,
            structure=structure.id,
            storey=structure.storeys[storey].name,
            on="foundation" if founded else "transfer",
            at_ft=structure.to_world(at),
            case=case,
            shear_lbf=shear if founded else shear * factor,
            uplift_plf=uplift if founded else uplift * factor,
            overstrength=bool(omega0) and not founded,
        )

    unfounded = set(landings.unfounded)
    for index, carrier in enumerate(landings.carriers):
        run = landings.uplifts.get(index)
        shear = shears[index] if index < len(members) and members[index].element.stands_on is None else 0.0
        uplift = uplifts[index] if run and run.founded else 0.0
        source = run.owner if run and index >= len(members) else index
        if shear or uplift:
            middle = carrier.point_at(carrier.length_ft / 2)
            yield reaction(source, carrier.storey, middle, index not in unfounded, shear, uplift)
        for point in run.hanging if run else ():
            yield reaction(source, carrier.storey, point, False, 0.0, uplifts[index])
