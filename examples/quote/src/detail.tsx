import { useId, type ReactNode } from "react";
import { term, type LiveGoal } from "reprove";
import { useView } from "reprove/react";
import { asString, type Quote, type Text } from "./quote.js";
import type { Edit } from "./use-history.js";

interface Props {
  live: LiveGoal<Quote>;
  edit: Edit;
  field: "customer" | "email";
  label: string;
  message: string;
}

export function Detail({ live, edit, field, label, message }: Props): ReactNode {
  const id = useId();
  const [detail] = useView<{ Text: Text }>(live, "detail(Field, Text)", { inputs: { Field: field } }).rows;
  const write = (text: string): void =>
    edit({ replace: [[term`detail(${field}, _)`, term`detail(${field}, ${text})`]] }, field);

  return (
    <div className="detail">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        inputMode={field === "email" ? "email" : "text"}
        value={asString(detail?.Text ?? "")}
        onChange={(event) => write(event.target.value)}
        aria-invalid={message !== ""}
        aria-describedby={`${id}-message`}
      />
      <p id={`${id}-message`} className="message">
        {message}
      </p>
    </div>
  );
}
