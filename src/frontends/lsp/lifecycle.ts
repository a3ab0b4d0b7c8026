// Enforces the protocol's rules for messages that come before `initialize` or after `shutdown`.
import {
  createConnection,
  ErrorCodes,
  Message,
  StreamMessageReader,
  StreamMessageWriter,
  type Connection,
  type ResponseMessage,
} from "vscode-languageserver/node.js";

/** Connects over the standard streams. Handlers see only the messages that are allowed now. */
export function connect(): Connection {
  const writer = new StreamMessageWriter(process.stdout);
  let phase: "new" | "running" | "shut down" = "new";
  const refusalOf = (method: string): ResponseMessage["error"] => {
    const code = ErrorCodes.InvalidRequest;
    if (phase === "shut down") return { code, message: "The server has been shut down." };
    if (method === "initialize")
      return phase === "new" ? undefined : { code, message: "The server is initialized already." };
    return phase === "new"
      ? { code: ErrorCodes.ServerNotInitialized, message: "The server is not initialized yet." }
      : undefined;
  };
  const handleMessage = (message: Message, next: (message: Message) => void): void => {
    if (Message.isNotification(message) && phase !== "running" && message.method !== "exit") return;
    if (!Message.isRequest(message)) return next(message);
    const error = refusalOf(message.method);
    if (error) {
      void writer.write({ jsonrpc: "2.0", id: message.id, error } as Message);
    } else {
      phase = message.method === "shutdown" ? "shut down" : "running";
      next(message);
    }
  };
  process.stdin.on("end", () => process.exit(phase === "shut down" ? 0 : 1));
  return createConnection(new StreamMessageReader(process.stdin), writer, {
    messageStrategy: { handleMessage },
  });
}
