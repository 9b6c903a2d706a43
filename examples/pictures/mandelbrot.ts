/** The Mandelbrot set. Images take rows as they become free, and hand each to a TypeScript function. */
import { caf, type Program, type RunOptions } from "caf-ts";
import { EMBERS, type Picture } from "./picture.js";

export const MOST_STEPS = 60;

/** `steps` gets, row after row, how long each point of the plane stays near 0. */
export function mandelbrot(width: number, steps: Int32Array): Program {
  const keep = caf.fn({ args: ["integer", "integer, dimension(:)"] }, (row, line) => steps.set(line, row * width));
  return caf`
    use, intrinsic :: iso_fortran_env, only: atomic_int_kind
    integer(atomic_int_kind) :: next[*] = 0, row
    integer :: line(0:${width} - 1), column
    complex(8) :: c, z

    do
      call atomic_fetch_add(next[1], 1, row)
      if (row >= ${steps.length / width}) exit
      line = 0
      do column = 0, ubound(line, 1)
        c = cmplx(column, row, 8) * ${caf.real(3 / width)} - (2.2d0, 1.2d0)
        z = 0
        do while (z%re**2 + z%im**2 <= 4 .and. line(column) < ${MOST_STEPS})
          z = z * z + c
          line(column) = line(column) + 1
        end do
      end do
      call ${keep}(row, line)
    end do
  `;
}

export async function draw(options?: RunOptions): Promise<Picture> {
  const [width, height] = [240, 192];
  const steps = new Int32Array(width * height);
  await mandelbrot(width, steps).run({ images: 4, ...options });
  const shades = Array.from(steps, (count) => (count === MOST_STEPS ? 0 : Math.sqrt(count / MOST_STEPS)));
  return { shades, width, zoom: 1, colours: EMBERS };
}
