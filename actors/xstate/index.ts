// The entry of reprove/xstate.
import type { AnyActorRef, MetaObject, ParameterizedObject, ProvidedActor, StateMachine, StateSchema } from "xstate";
import type { GoalPhase } from "../live/goal-chart.js";
import type { LiveOptions, Program } from "../program.js";
import type { Fields, Given, Values } from "../values.js";
import { goalMachine } from "./machine.js";
import type { LiveGoalContext, LiveGoalEmitted, LiveGoalEvent, LiveGoalInput } from "./machine.js";
import { persistable } from "./persistence.js";

export type { LiveGoalContext, LiveGoalEmitted, LiveGoalEvent, LiveGoalInput };

export type LiveGoalMachine<Shape extends Fields = Values> = StateMachine<
  LiveGoalContext<Shape>,
  LiveGoalEvent<Shape>,
  Record<string, AnyActorRef | undefined>,
  ProvidedActor,
  ParameterizedObject,
  ParameterizedObject,
  string,
  GoalPhase,
  string,
  Given<Shape> | undefined,
  Pick<LiveGoalContext<Shape>, "answer" | "error">,
  LiveGoalEmitted<Shape>,
  MetaObject,
  StateSchema
>;

/** Its input is the program, the goal and the options. `close` lets the changes before it finish, and stopping the actor aborts them. */
export const liveGoalLogic = persistable(goalMachine, (input: LiveGoalInput) => input);

/** The same logic for one goal. Its input is the first inputs, and its persisted snapshot can be restored anywhere. */
export function fromLiveGoal<Shape extends Fields = Values>(
  program: Program,
  goal = "true",
  options: LiveOptions<NoInfer<Shape>> = {},
): LiveGoalMachine<Shape> {
  if (typeof program?.openAsync !== "function")
    throw new TypeError("fromLiveGoal() takes a program from load() first.");
  const definition = { program, goal, options: options as LiveOptions };
  const inputOf = (inputs: Values | undefined): LiveGoalInput => ({
    ...definition,
    options: { ...definition.options, inputs: { ...definition.options.inputs, ...inputs } },
  });
  return persistable(goalMachine, inputOf, definition) as unknown as LiveGoalMachine<Shape>;
}
