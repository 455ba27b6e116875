// Makes a week's timetable with timetable.pl, and then moves lessons. Only those that are in the way make room.
import { readFileSync } from "node:fs";
import { Compound, load } from "reprove";

const CLASSES = ["a", "b", "c", "d", "e", "f"];
const DAYS = ["mon", "tue", "wed", "thu", "fri"];
const HOURS = [1, 2, 3, 4, 5, 6];
const SUBJECTS = {
  maths: { weekly: 5, teachers: ["ada", "emmy"] },
  english: { weekly: 5, teachers: ["jane", "toni"] },
  science: { weekly: 4, teachers: ["marie", "carl"] },
  french: { weekly: 3, teachers: ["colette"] },
  history: { weekly: 3, teachers: ["bede"] },
  art: { weekly: 3, teachers: ["frida"] },
  sport: { weekly: 3, teachers: ["jesse"] },
};

// Every subject's first lessons are placed before any second ones, which spreads each over the week.
// A lesson's period is a variable of the goal: B_art2 is that of class b's second art lesson.
export const lessons = [1, 2, 3, 4, 5].flatMap((nth) =>
  Object.entries(SUBJECTS)
    .filter(([, { weekly }]) => nth <= weekly)
    .flatMap(([subject, { teachers }]) =>
      CLASSES.map((form, i) => {
        const name = `${form.toUpperCase()}_${subject}${nth}`;
        return { form, subject, teacher: teachers[i % teachers.length], name };
      }),
    ),
);

const program = load(readFileSync(new URL("timetable.pl", import.meta.url)), { name: "timetable.pl" });
const terms = lessons.map(({ form, teacher, name }) => `lesson(${form}, ${teacher}, ${name})`);
export const week = program.open(`timetable([${terms.join(", ")}])`);
const period = (day, hour) => new Compound("-", [day, hour]);

function show(shown) {
  const own = lessons.filter(({ form }) => form === shown);
  const subjects = new Map(own.map(({ name, subject }) => [week.text(name), subject]));
  console.log(`Class ${shown}`);
  for (const day of DAYS)
    console.log(
      `  ${day}  ${HOURS.map((hour) => (subjects.get(`${day}-${hour}`) ?? "-").padEnd(8))
        .join(" ")
        .trimEnd()}`,
    );
}

function attempt(title, change) {
  console.log(title);
  const before = week.getSnapshot().text;
  const { status, changed } = week.change(change);
  if (status === "refused") return console.log(`  refused, because of ${week.explain(change).inputs.join(" and ")}`);
  for (const name of changed) console.log(`  ${name}: ${before[name]} to ${week.text(name)}`);
  console.log(`  ${lessons.length - changed.length} of ${lessons.length} lessons stay`);
}

show("a");
attempt("Class a's first art lesson moves to Monday morning", { set: { A_art1: period("mon", 1) } });
attempt("Class b wants the art teacher then too", { set: { B_art1: period("mon", 1) } });
attempt("Ada is away on Tuesday morning", { assert: ["away(ada, tue-1)", "away(ada, tue-2)", "away(ada, tue-3)"] });
show("a");
week.close();
