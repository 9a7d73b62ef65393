# A cable that is not repaired. Times are in years.
parameters: {age: 0, shape: 3.5, scale: 55}
components:
  cable: {failure: "weibull(shape=shape, scale=scale)", age: age}
measures:
  years_left: mean_time_to(cable.failed)
  fails_in_5_years: reached(cable.failed, 5)
