import { randomUUID } from "node:crypto";
import { inDialect } from "../in-dialect.js";
import { connectToNats } from "./connection.js";
import { CLIENT_DEFAULTS, withDefaults, type ClientOptions, type GoalOptions, type Replacement } from "./options.js";
import { Subjects, checkLabel, type Operation, type Outcome, type Page } from "./protocol.js";
import { Route, type Link } from "./route.js";
import { decodeAnswer, encodeChange, encodeQuery, encodeValues } from "./wire.js";
import type { GoalAnswer, GoalChange, GoalQueryOptions, WireAnswer } from "./wire.js";

export interface Cluster {
  /** Creates the goal, or joins it if it exists with the same program, goal and strategy. */
  open(name: string, options: GoalOptions): Promise<RemoteGoal>;
  /** A goal that is open already. Nothing is sent until it is used. */
  goal(name: string): RemoteGoal;
  /** The names of all the goals, sorted. */
  list(): Promise<string[]>;
  /** Removes the goal and its log for good. The name can be opened anew. */
  delete(name: string): Promise<void>;
  /** Proves the goal anew under another program, with the inputs and facts that it has. If that fails, it stays as it was. */
  replace(name: string, replacement: Replacement, options?: { readonly id?: string }): Promise<Outcome>;
  /** Disconnects. The goals live on. */
  close(): Promise<void>;
}

export interface RemoteGoal {
  readonly name: string;
  /** The worker that the next request goes to. */
  readonly worker: string | undefined;
  /** The changes of one handle are applied in the order of the calls. One with a known id gets its first outcome. */
  change(change: GoalChange, options?: { readonly id?: string }): Promise<Outcome>;
  /** Never older than a change that was acknowledged, to any client, before the call. */
  read(): Promise<GoalAnswer>;
  /** The answers of another goal, on this one's facts and rules. They are as recent as those of `read`. */
  query(goal: string, options?: GoalQueryOptions): Promise<GoalAnswer[]>;
  /** Hears the current answer, and then newer ones. Returns the function that ends the subscription. */
  subscribe(listener: (answer: GoalAnswer) => void, onError?: (error: unknown) => void): () => void;
}

export async function connect(options: ClientOptions): Promise<Cluster> {
  const settings = withDefaults(CLIENT_DEFAULTS, options);
  const subjects = new Subjects(options.namespace);
  const link = { settings, subjects, connection: await connectToNats(options) };
  return {
    async open(name, { program, goal, inputs = {}, strategy = "informed", dialect }) {
      const handle = new Handle(link, name);
      const definition = { program: inDialect(program, dialect), goal, strategy };
      await handle.ask({ op: "open", definition, inputs: encodeValues(inputs) });
      return handle;
    },
    goal: (name) => new Handle(link, name),
    async list() {
      const [route, pages] = [new Route(link), [] as Page["names"][]];
      for (let after: string | undefined = ""; after !== undefined;) {
        const { names, next } = (await route.send({ op: "list", after })) as Page;
        pages.push(names);
        after = next;
      }
      return pages.flat().sort();
    },
    async delete(name) {
      const route = routeTo(link, name);
      const { life } = (await route.send({ op: "identify" })) as { life: string };
      await route.send({ op: "delete", life });
    },
    async replace(name, { program, goal, strategy, dialect }, { id = randomUUID() } = {}) {
      checkLabel(id, "A change's id");
      const replacement = { program: inDialect(program, dialect), goal, strategy };
      const reply = await routeTo(link, name).send({ op: "replace", id, replacement });
      return (reply as { outcome: Outcome }).outcome;
    },
    close: () => link.connection.close(),
  };
}

function routeTo(link: Link, name: string): Route {
  checkLabel(name, "A goal's name");
  return new Route(link, name);
}

class Handle implements RemoteGoal {
  private readonly route: Route;
  private lastChange: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly link: Link,
    readonly name: string,
  ) {
    this.route = routeTo(link, name);
  }

  get worker(): string | undefined {
    return this.route.worker;
  }

  async change(change: GoalChange, { id = randomUUID() }: { readonly id?: string } = {}): Promise<Outcome> {
    checkLabel(id, "A change's id");
    const operation = { op: "change", id, change: encodeChange(change) } as const;
    const reply = this.lastChange.then(() => this.route.send(operation));
    this.lastChange = reply.catch(() => {});
    return ((await reply) as { outcome: Outcome }).outcome;
  }

  async read(): Promise<GoalAnswer> {
    return decodeAnswer(await this.ask({ op: "read" }));
  }

  async query(goal: string, options: GoalQueryOptions = {}): Promise<GoalAnswer[]> {
    const reply = await this.route.send({ op: "query", query: encodeQuery(goal, options) });
    return (reply as { answers: readonly WireAnswer[] }).answers.map(decodeAnswer);
  }

  subscribe(listener: (answer: GoalAnswer) => void, onError: (error: unknown) => void = console.error): () => void {
    if (typeof listener !== "function") throw new TypeError("subscribe() takes a function.");
    const { connection, subjects, settings } = this.link;
    let [version, shown] = [-1, ""];
    let life: string | undefined;
    let timer: NodeJS.Timeout | undefined;
    const ended = (): boolean => subscription.isClosed() || connection.isClosed();
    const hear = (answer: WireAnswer, polled = false): void => {
      // Only a poll shows that the goal was deleted and opened anew. An announcement could be a late one of the old goal.
      const heardLife = answer.life ?? "";
      if (heardLife !== life && (polled || life === undefined)) [life, version] = [heardLife, -1];
      if (ended() || heardLife !== life || answer.version <= version) return;
      const before = shown;
      [version, shown] = [answer.version, JSON.stringify(answer.text)];
      if (shown !== before) listener(decodeAnswer(answer));
    };
    const subscription = connection.subscribe(subjects.answers(this.name), {
      callback: (failure, message) => {
        try {
          if (failure === null) hear(message.json());
          else onError(failure);
        } catch (error) {
          onError(error);
        }
      },
    });
    // An announcement is lost if its worker dies just after the commit, or while this client is reconnecting.
    const poll = async (op: "read" | "peek"): Promise<void> => {
      try {
        hear(await this.ask({ op }), true);
      } catch (error) {
        if (!ended()) onError(error);
      }
      if (!ended()) timer = setTimeout(() => void poll("peek"), settings.pollInterval).unref();
    };
    void poll("read");
    return () => {
      clearTimeout(timer);
      subscription.unsubscribe();
    };
  }

  async ask(operation: Operation): Promise<WireAnswer> {
    return ((await this.route.send(operation)) as { answer: WireAnswer }).answer;
  }
}
