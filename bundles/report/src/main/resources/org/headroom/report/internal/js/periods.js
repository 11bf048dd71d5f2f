// Tells a pathway's plan.json from that of one year.

const isPathway = (plan) => Boolean(plan.foresight);

/** What holds the generators and lines: a pathway's periods, or else the plan itself. */
const partsOf = (plan) => (isPathway(plan) ? plan.periods : [plan]);

const lastYear = ({ year, years }) => year + years - 1;
const periodName = (period) =>
  period.years > 1 ? `${period.year}–${lastYear(period)}` : `${period.year}`;

/** The MW of lines that a plan builds, in all its periods. */
const newLineMw = (plan) =>
  sum(partsOf(plan).flatMap((part) => part.lines.map((line) => line.built_mw ?? line.new_mw)));
