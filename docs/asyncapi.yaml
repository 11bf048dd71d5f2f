asyncapi: 3.0.0
info:
  title: Headroom
  version: "1"
  description: Scenarios in, plans out. The prefix headroom/v1 can be configured. See events.md.
defaultContentType: application/json
servers:
  embedded: {host: "127.0.0.1:1883", protocol: mqtt, protocolVersion: "5"}
channels:
  scenarios:
    address: headroom/v1/scenarios
    messages: {event: {$ref: "#/components/messages/event"}}
  caseChanged:
    address: headroom/v1/cases/{case}/changed
    parameters: {case: {}}
    messages: {signal: {$ref: "#/components/messages/signal"}}
  cancel:
    address: headroom/v1/runs/{id}/cancel
    parameters: {id: {}}
    messages: {signal: {$ref: "#/components/messages/signal"}}
  resend:
    address: headroom/v1/runs/{id}/resend
    parameters: {id: {}}
    messages: {signal: {$ref: "#/components/messages/signal"}}
  fetch:
    address: headroom/v1/runs/{id}/fetch
    parameters: {id: {}}
    messages: {signal: {$ref: "#/components/messages/signal"}}
  status:
    address: headroom/v1/runs/{id}/status
    parameters: {id: {}}
    messages: {status: {$ref: "#/components/messages/status"}}
  plan:
    address: headroom/v1/runs/{id}/plan
    parameters: {id: {}}
    messages: {plan: {$ref: "#/components/messages/plan"}}
  summary:
    address: headroom/v1/runs/{id}/summary
    parameters: {id: {}}
    messages: {summary: {$ref: "#/components/messages/summary"}}
  trace:
    address: headroom/v1/runs/{id}/trace/{block}
    parameters: {id: {}, block: {}}
    messages: {trace: {$ref: "#/components/messages/trace"}}
  archive:
    address: headroom/v1/runs/{id}/archive
    parameters: {id: {}}
    messages: {archive: {$ref: "#/components/messages/archive"}}
  part:
    address: headroom/v1/runs/{id}/parts/{message}/{part}
    parameters: {id: {}, message: {enum: [plan, summary, archive]}, part: {}}
    messages: {part: {$ref: "#/components/messages/part"}}
  tracePart:
    address: headroom/v1/runs/{id}/parts/trace/{block}/{part}
    parameters: {id: {}, block: {}, part: {}}
    messages: {part: {$ref: "#/components/messages/part"}}
  rejected:
    address: headroom/v1/rejected
    messages: {status: {$ref: "#/components/messages/status"}}
  worker:
    address: headroom/v1/workers/{name}
    parameters: {name: {}}
    messages: {worker: {$ref: "#/components/messages/worker"}}
  answer:
    address: null
    messages: {answer: {$ref: "#/components/messages/answer"}}
operations:
  scenarios:
    action: receive
    summary: Asks for a plan, a comparison or a sweep. A response topic and correlation data are honoured.
    channel: {$ref: "#/channels/scenarios"}
    bindings: {mqtt: {qos: 1}}
    reply: {channel: {$ref: "#/channels/answer"}}
  caseChanged:
    action: receive
    summary: Sent by whoever changed the case. The runs that follow it replan.
    channel: {$ref: "#/channels/caseChanged"}
    bindings: {mqtt: {qos: 1}}
  cancel:
    action: receive
    summary: Stops a run, which keeps its best plan so far.
    channel: {$ref: "#/channels/cancel"}
    bindings: {mqtt: {qos: 1}}
  resend:
    action: receive
    summary: Asks for the traces, plan and status again.
    channel: {$ref: "#/channels/resend"}
    bindings: {mqtt: {qos: 1}}
  fetch:
    action: receive
    summary: Asks for the result folder.
    channel: {$ref: "#/channels/fetch"}
    bindings: {mqtt: {qos: 1}}
  status:
    action: send
    summary: Where a run stands.
    channel: {$ref: "#/channels/status"}
    bindings: {mqtt: {qos: 1, retain: true}}
  plan:
    action: send
    summary: The run's plan.json. A pathway's sums up its periods.
    channel: {$ref: "#/channels/plan"}
    bindings: {mqtt: {qos: 1, retain: true}}
  summary:
    action: send
    summary: The plans and findings of a comparison or a sweep.
    channel: {$ref: "#/channels/summary"}
    bindings: {mqtt: {qos: 1, retain: true}}
  trace:
    action: send
    summary: One block's hours. A pathway's blocks are numbered straight through its periods. All are sent before the last status.
    channel: {$ref: "#/channels/trace"}
    bindings: {mqtt: {qos: 1}}
  archive:
    action: send
    summary: The result folder, with one for each period of a pathway, in answer to a fetch.
    channel: {$ref: "#/channels/archive"}
    bindings: {mqtt: {qos: 1}}
  part:
    action: send
    summary: A piece of a plan, summary or archive that is over the broker's limit. Those of a plan or summary are retained.
    channel: {$ref: "#/channels/part"}
    bindings: {mqtt: {qos: 1}}
  tracePart:
    action: send
    summary: A piece of a trace that is over the broker's limit.
    channel: {$ref: "#/channels/tracePart"}
    bindings: {mqtt: {qos: 1}}
  rejected:
    action: send
    summary: The refusal of an event with no usable id, or with the id of another request.
    channel: {$ref: "#/channels/rejected"}
    bindings: {mqtt: {qos: 1}}
  worker:
    action: send
    summary: A worker's presence. It is also its last will.
    channel: {$ref: "#/channels/worker"}
    bindings: {mqtt: {qos: 1, retain: true}}
components:
  messages:
    event: {payload: {$ref: "schemas/event.schema.json"}}
    status: {payload: {$ref: "schemas/status.schema.json"}}
    answer: {payload: {$ref: "schemas/answer.schema.json"}}
    plan: {payload: {$ref: "schemas/plan.schema.json"}}
    summary: {payload: {$ref: "schemas/summary.schema.json"}}
    trace: {payload: {$ref: "schemas/trace.schema.json"}}
    part: {payload: {$ref: "schemas/part.schema.json"}}
    worker: {payload: {$ref: "schemas/worker.schema.json"}}
    signal: {summary: "Any payload, or none.", contentType: application/octet-stream}
    archive: {contentType: application/zip, payload: {type: string, format: binary}}
