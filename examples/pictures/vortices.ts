/** Two streams that slide past each other roll up into vortices. The first velocities go in as an array. */
import { caf, type Program, type RunOptions } from "caf-ts";
import { BLUE_TO_RED, type Picture, stretched } from "./picture.js";

const fortran = caf.with({ sources: [new URL("../lattice-boltzmann/d3q19.f90", import.meta.url)] });

/** `velocities` has three components for each cell of the box. Those at the end are in the coarray `u`. */
export const flow = (box: number[], velocities: number[], steps: number, buffered: boolean): Program => fortran`
  use d3q19
  real(dp), allocatable :: given(:, :, :, :), u(:, :, :, :)[:, :, :, :]
  integer :: i, j, k, step

  given = ${caf.array(Float64Array.from(velocities), [3, ...box])}
  call create(${box})
  do k = 1, n(3)
    do j = 1, n(2)
      do i = 1, n(1)
        call set_velocity(i, j, k, given(:, origin(1) + i, origin(2) + j, origin(3) + k))
      end do
    end do
  end do

  do step = 1, ${steps}
    call advance(0.51_dp, ${buffered})
  end do

  allocate (u(3, n(1), n(2), n(3))[1, grid(1), grid(2), *])
  do concurrent (k = 1:n(3), j = 1:n(2), i = 1:n(1))
    u(:, i, j, k) = velocity_at(i, j, k)
  end do
`;

const SIDE = 48;
const cells = Array.from({ length: SIDE * SIDE }, (_, cell) => [cell % SIDE, Math.floor(cell / SIDE)]);

export async function draw(options?: RunOptions): Promise<Picture> {
  const velocities = cells.flatMap(([x, y]) => [
    0.15 * Math.tanh(30 * (0.25 - Math.abs(y / SIDE - 0.5))),
    0.03 * Math.cos((2 * Math.PI * x) / SIDE),
    0,
  ]);
  const result = await flow([SIDE, SIDE, 1], velocities, 250, true).run({ images: 4, ...options });

  const u = result.global<Float64Array>("u", { tiled: true });
  const at = (axis: number, x: number, y: number): number =>
    u[3 * (((y + SIDE) % SIDE) * SIDE + ((x + SIDE) % SIDE)) + axis];
  const vorticity = cells.map(([x, y]) => at(1, x + 1, y) - at(1, x - 1, y) - at(0, x, y + 1) + at(0, x, y - 1));
  return { shades: stretched(vorticity), width: SIDE, zoom: 4, colours: BLUE_TO_RED };
}
