import { memo, useCallback, useRef, type ReactNode } from "react";
import { term, type LiveGoal } from "reprove";
import { useView } from "reprove/react";
import { Money } from "./money.js";
import { asString, type Amount, type Problem, type Quote, type Text } from "./quote.js";
import type { Edit } from "./use-history.js";

interface Row {
  Id: number;
  Product: string;
  Qty: Text;
  Cost: Amount;
}

interface Product {
  Product: string;
  Name: string;
}

interface LinesProps {
  live: LiveGoal<Quote>;
  edit: Edit;
  messageAt: (where: Problem["Where"]) => string;
}

export function Lines({ live, edit, messageAt }: LinesProps): ReactNode {
  const { rows } = useView<Row>(live, "row(Id, Product, Qty, Cost)", { orderBy: ["Id"] });
  const products = useView<Product>(live, "product(Product, Name, _)", { orderBy: ["Name"] }).rows;
  const addButton = useRef<HTMLButtonElement>(null);

  function add(): void {
    const id = (rows.at(-1)?.Id ?? 0) + 1;
    const product = products.find(({ Product }) => rows.every((row) => row.Product !== Product)) ?? products[0];
    if (product !== undefined) edit({ assert: [term`line(${id}, ${product.Product}, '1')`] });
  }

  const remove = useCallback(
    (id: number) => {
      edit({ retract: [term`line(${id}, _, _)`] });
      // The button that had the focus goes with its row.
      addButton.current?.focus();
    },
    [edit],
  );

  return (
    <>
      <ol>
        {rows.map((row, i) => (
          <Line
            key={row.Id}
            row={row}
            number={i + 1}
            products={products}
            message={messageAt(row.Id)}
            edit={edit}
            remove={remove}
          />
        ))}
      </ol>
      <p className="message">{messageAt("lines")}</p>
      <button ref={addButton} onClick={add}>
        Add an item
      </button>
    </>
  );
}

interface LineProps {
  row: Row;
  number: number;
  products: readonly Product[];
  message: string;
  edit: Edit;
  remove: (id: number) => void;
}

// A row that stays is the same object, so an edit renders only the line that it touches.
const Line = memo(function Line({ row, number, products, message, edit, remove }: LineProps) {
  const { Id, Product, Qty, Cost } = row;
  const write = (product: string, qty: Text, field?: string): void =>
    edit({ replace: [[term`line(${Id}, _, _)`, term`line(${Id}, ${product}, ${qty})`]] }, field);

  return (
    <li>
      <select
        aria-label={`Product of item ${number}`}
        aria-describedby={`line-${Id}-message`}
        value={Product}
        onChange={(event) => write(event.target.value, Qty)}
      >
        {products.map((product) => (
          <option key={product.Product} value={product.Product}>
            {product.Name}
          </option>
        ))}
      </select>
      <input
        aria-label={`Quantity of item ${number}`}
        aria-describedby={`line-${Id}-message`}
        aria-invalid={message !== ""}
        inputMode="numeric"
        value={asString(Qty)}
        onChange={(event) => write(Product, event.target.value, `quantity ${Id}`)}
      />
      <Money amount={Cost} />
      <button aria-label={`Remove item ${number}`} onClick={() => remove(Id)}>
        Remove
      </button>
      <p id={`line-${Id}-message`} className="message">
        {message}
      </p>
    </li>
  );
});
