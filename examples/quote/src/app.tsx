import type { ReactNode } from "react";
import type { LiveGoal } from "reprove";
import { useLiveGoal, useView } from "reprove/react";
import { Choice } from "./choice.js";
import { Detail } from "./detail.js";
import { Lines } from "./lines.js";
import { Money } from "./money.js";
import { refreshPrices, type Problem, type Quote } from "./quote.js";
import { useHistory } from "./use-history.js";

export function App({ live, isLost }: { live: LiveGoal<Quote>; isLost: boolean }): ReactNode {
  const { values, stale } = useLiveGoal(live);
  const problems = useView<Problem>(live, "problem(Where, Message)").rows;
  const { edit, undo, redo, isStored } = useHistory(live);
  const messageAt = (where: Problem["Where"]): string =>
    problems.flatMap(({ Where, Message }) => (Where === where ? [Message] : [])).join(" ");

  return (
    <>
      <header>
        <h1>Furniture quote</h1>
        <button aria-disabled={undo === undefined} onClick={undo}>
          Undo
        </button>
        <button aria-disabled={redo === undefined} onClick={redo}>
          Redo
        </button>
      </header>
      {isLost && undo === undefined && <p role="alert">The saved quote could not be read, so this is a new one.</p>}
      {!isStored && <p role="alert">This browser cannot store the quote, so a reload will lose it.</p>}

      <section aria-labelledby="customer-title">
        <h2 id="customer-title">Customer</h2>
        <div className="columns">
          <Detail live={live} edit={edit} field="customer" label="Name" message={messageAt("customer")} />
          <Detail live={live} edit={edit} field="email" label="Email" message={messageAt("email")} />
        </div>
      </section>

      <section aria-labelledby="items-title">
        <h2 id="items-title">Items</h2>
        <Lines live={live} edit={edit} messageAt={messageAt} />
        {stale.length > 0 && (
          <p role="alert">
            Some prices could not be fetched. Your edits are kept.
            <button onClick={() => refreshPrices(live)}>Try again</button>
          </p>
        )}
      </section>

      <section aria-labelledby="services-title">
        <h2 id="services-title">Services</h2>
        <div className="columns">
          <Choice live={live} edit={edit} name="Region" />
          <Choice live={live} edit={edit} name="Delivery" />
          <Choice live={live} edit={edit} name="Setup" />
        </div>
      </section>

      <section aria-label="Summary" className="summary">
        <p role="status" className={problems.length > 0 ? "message" : "ready"}>
          {verdict(problems.length, values)}
        </p>
        <dl>
          <dt>Items</dt>
          <dd>
            <Money amount={values.Goods} />
          </dd>
          <dt>Services</dt>
          <dd>
            <Money amount={values.Services} />
          </dd>
          <dt>Total</dt>
          <dd aria-live="polite">
            <Money amount={values.Total} />
          </dd>
        </dl>
      </section>
    </>
  );
}

function verdict(problems: number, { Total }: Quote): string {
  if (problems > 0) return `${problems} ${problems === 1 ? "thing" : "things"} to put right`;
  return Total === "unknown" ? "Waiting for prices" : "The quote is complete";
}
