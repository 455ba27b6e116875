import { ClusterError } from "./errors.js";
import { FORMAT, LATEST_FORMAT, checkLabel, type Request } from "./protocol.js";
import { checkLimit } from "./wire.js";

export function checkRequest(request: Request | null): Request {
  if (request?.format !== FORMAT && request?.format !== LATEST_FORMAT)
    throw new ClusterError(
      "version",
      `The request has format ${request?.format}. This worker speaks ${FORMAT} and ${LATEST_FORMAT}.`,
    );
  if (request.op !== "list") checkLabel(request.name, "A goal's name");
  switch (request.op) {
    case "open":
      expectText(
        [request.definition?.program, request.definition?.goal],
        "To open a goal, give its program and its goal",
      );
      break;
    case "replace":
      expectText([request.replacement?.program, request.replacement?.goal ?? ""], "Give the new program and goal");
      checkLabel(request.id, "A change's id");
      break;
    case "change":
      checkLabel(request.id, "A change's id");
      break;
    case "query":
      expectText([request.query?.goal], "Give the query's goal");
      checkLimit(request.query.limit);
      break;
    case "delete":
      expectText([request.life], "To delete a goal, give its life");
      break;
    case "list":
      expectText([request.after], "Give the place to list from");
      break;
    case "read":
    case "peek":
    case "identify":
      break;
    default:
      throw new ClusterError("invalid", "The request names no operation that this worker knows.");
  }
  return request;
}

function expectText(values: readonly unknown[], what: string): void {
  if (values.some((value) => typeof value !== "string")) throw new ClusterError("invalid", `${what} as text.`);
}
