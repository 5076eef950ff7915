"""The little linear algebra that the agent needs, on plain lists."""
import math
from collections.abc import Sequence

Vector = Sequence[float]
Matrix = Sequence[Vector]


def dot(a: Vector, b: Vector) -> float:
    """Over the shorter of the two."""
    return sum([x * y for x, y in zip(a, b)])


def plus(a: Vector, b: Vector, times: float = 1.0) -> list[float]:
    return [x + times * y for x, y in zip(a, b)]


def minus(a: Vector, b: Vector) -> list[float]:
    return plus(a, b, -1.0)


def scaled(a: Vector, times: float) -> list[float]:
    return [times * x for x in a]


def shortened(a: Vector, most: float) -> Vector:
    length = math.hypot(*a)
    return a if length <= most else scaled(a, most / length)


def packed(matrix: Matrix) -> list[float]:
    """The lower triangle, row by row."""
    return [x for i, row in enumerate(matrix) for x in row[:i + 1]]


def unpacked(triangle: Vector) -> Matrix:
    """The symmetric 6x6 matrix with this lower triangle."""
    return [[triangle[max(i, j) * (max(i, j) + 1) // 2 + min(i, j)]
             for j in range(6)] for i in range(6)]


def inverse(matrix: Matrix) -> Matrix:
    """By Gauss-Jordan; a positive-definite matrix needs no pivoting."""
    size = len(matrix)
    rows = [[*row, *(float(i == j) for j in range(size))]
            for i, row in enumerate(matrix)]
    for i in range(size):
        pivot = scaled(rows[i], 1 / rows[i][i])
        rows = [pivot if j == i else plus(row, pivot, -row[i])
                for j, row in enumerate(rows)]
    return [row[size:] for row in rows]
