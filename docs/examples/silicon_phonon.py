"""Silicon's phonons at Γ and X, with phonopy."""

from ase import Atoms
from ase.build import bulk
from mfbsdft import Mfbsdft
from phonopy import Phonopy
from phonopy.structure.atoms import PhonopyAtoms

silicon = bulk("Si", a=5.47)
phonons = Phonopy(
    PhonopyAtoms(
        symbols=silicon.get_chemical_symbols(),
        cell=silicon.cell,
        positions=silicon.positions,
    ),
    supercell_matrix=[2, 2, 2],
)
phonons.generate_displacements(distance=0.01)
calc = Mfbsdft(xc="PBE", kpts=(4, 4, 4), label="phonon")
phonons.forces = [
    calc.get_forces(Atoms(own.symbols, own.positions, cell=own.cell, pbc=True))
    for own in phonons.supercells_with_displacements
]
phonons.produce_force_constants()
phonons.run_qpoints([[0, 0, 0], [0.5, 0, 0.5]])
gamma, x = phonons.qpoints.frequencies
print(f"optical at Γ = {gamma[-1]:.3f} THz, TA at X = {x[0]:.3f} THz")
