"""The names that users' saved workbooks carry, and which every later version must therefore read."""

FUNCTION_PREFIX = "SNOW_"
INPUT_PREFIX = "in_"  # before a label, to name a template's input: Excel refuses b1 and s0 as names
CHECK_PREFIX = "input_check_"  # names the cell in which a template says whether its inputs will do
COMPLETE = "输入完整。"  # what that cell says if they will
CALCULATED_PREFIX = "xlsnow_formulas_"  # names a template's runs of formulas, to tell if one is typed over
UNANSWERED = "未计算"  # what the self-check stores in place of results
