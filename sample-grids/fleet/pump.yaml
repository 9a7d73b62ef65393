description: A pump that wears, and fails unless an inspection finds the wear first
# Years, and thousands of euros. The outlay is the yearly charge for capital work.
parameters: {years_to_wear: 6, consequence: 100, outlay: 0, inspections: 1}
states: [good, worn, failed]
transitions:
  good -> worn: 1/years_to_wear
  worn -> good: 0.8*inspections
  worn -> failed: 1
  failed -> good: 12
measures:
  risk: consequence*frequency(worn, failed)
  spend: outlay + 0.6*inspections + 5*frequency(worn, good)
