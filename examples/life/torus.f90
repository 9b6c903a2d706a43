! Conway's Game of Life on a torus, of which each image has a strip of whole rows.
module torus
  implicit none
contains
  subroutine evolve(strip, generations)
    integer, intent(inout) :: strip(:, :)[*]   ! 1 for a live cell, by column and row
    integer, intent(in) :: generations
    integer :: rows(size(strip, 1), 0:size(strip, 2) + 1), around(size(strip, 1), size(strip, 2))
    integer :: above, below, n, generation

    n = size(strip, 2)
    above = modulo(this_image() - 2, num_images()) + 1
    below = modulo(this_image(), num_images()) + 1
    do generation = 1, generations
      sync all   ! every strip is of this generation
      rows(:, 0) = strip(:, n)[above]
      rows(:, 1:n) = strip
      rows(:, n + 1) = strip(:, 1)[below]
      sync all   ! and has been read
      around = rows(:, :n - 1) + strip + rows(:, 2:)
      around = cshift(around, -1) + around + cshift(around, 1) - strip
      strip = merge(1, 0, around == 3 .or. around + strip == 3)
    end do
  end subroutine evolve
end module torus
