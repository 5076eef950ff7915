# Two agents and two targets, on the paper's longer-range link.
# link.range_scale is the square root of 2000; the default is that of 200.
link: {range_scale: 44.721359549995796}
