import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, renameSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { scratchDir } from "../../support/project.js";
import { until } from "../../support/until.js";

const VERSION = process.env.ROADSAFE_KAFKA_VERSION ?? "3.9.1";
const JARS = join(tmpdir(), `roadsafe-kafka-${VERSION}`);
const JAVA = ["-Xmx256m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", join(JARS, "*")];
const PROTOCOLS = { PLAIN: "PLAINTEXT", TLS: "SSL", MUTUAL: "SSL", SASL: "SASL_SSL", CONTROLLER: "PLAINTEXT" };

export const LOGIN = { KAFKA_USERNAME: "reader", KAFKA_PASSWORD: "hush-hush" };
export const hasKafkaTools = ["javac", "mvn", "openssl"].every((tool) => !spawnSync(tool, ["-version"]).error);

/** Apache Kafka in KRaft mode on 127.0.0.1, with a listener for each way of connecting. */
export async function startKafka() {
  fetchJars();
  const dir = scratchDir();
  const ports = await freePorts(Object.keys(PROTOCOLS));
  const address = (listener) => `127.0.0.1:${ports[listener]}`;
  const run = (program, args) => execFileSync(program, args, { cwd: dir, stdio: "pipe" });
  const subject = "-subj /CN=test -addext subjectAltName=IP:127.0.0.1";
  run("openssl", `req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem ${subject}`.split(" "));
  run("openssl", "pkcs12 -export -inkey key.pem -in cert.pem -out keys.p12 -passout pass:unused".split(" "));
  writeFileSync(join(dir, "server.properties"), properties(address));
  const scram = (bits) => `-S SCRAM-SHA-${bits}=[name=${LOGIN.KAFKA_USERNAME},password=${LOGIN.KAFKA_PASSWORD}]`;
  const format = `format -t cm9hZHNhZmUtdGVzdC0wMQ -c server.properties ${scram(256)} ${scram(512)}`;
  run("java", [...JAVA, "kafka.tools.StorageTool", ...format.split(" ")]);

  let server;
  const start = async () => {
    server = spawn("java", [...JAVA, "kafka.Kafka", "server.properties"], { cwd: dir, stdio: "inherit" });
    await until(() => {
      if (server.exitCode !== null) throw new Error("Kafka did not start");
      return isListening(ports.PLAIN);
    });
  };
  await start();
  const client = spawn("java", [...JAVA, join(import.meta.dirname, "Client.java"), address("PLAIN")]);
  client.stderr.pipe(process.stderr);
  const answers = createInterface({ input: client.stdout })[Symbol.asyncIterator]();
  const command = async (...words) => {
    client.stdin.write(`${words.join(" ")}\n`);
    if ((await answers.next()).done) throw new Error(`The client failed to ${words[0]} ${words[1]}`);
  };
  return {
    address,
    cert: join(dir, "cert.pem"),
    key: join(dir, "key.pem"),
    command,
    send: (topic, values, { way = "send", compression = "none", partitions = 1 } = {}) =>
      command(
        way,
        topic,
        compression,
        partitions,
        values.map((text) => Buffer.from(text).toString("base64")).join(" "),
      ),
    start,
    kill: () => kill(server),
    stop: () => Promise.all([kill(client), kill(server)]),
  };
}

function fetchJars() {
  if (existsSync(JARS)) return;
  const partial = `${JARS}.${process.pid}`;
  const goal = ["dependency:copy-dependencies", `-Dkafka.version=${VERSION}`, `-DoutputDirectory=${partial}`];
  execFileSync("mvn", ["-q", "-B", ...goal], { cwd: import.meta.dirname });
  renameSync(partial, JARS);
}

function properties(address) {
  const names = Object.keys(PROTOCOLS);
  const listeners = (some) => some.map((name) => `${name}://${address(name)}`).join();
  const security = "org.apache.kafka.common.security";
  return `
    process.roles=broker,controller
    node.id=1
    log.dirs=data
    controller.quorum.voters=1@${address("CONTROLLER")}
    controller.listener.names=CONTROLLER
    inter.broker.listener.name=PLAIN
    listeners=${listeners(names)}
    advertised.listeners=${listeners(names.filter((name) => name !== "CONTROLLER"))}
    listener.security.protocol.map=${names.map((name) => `${name}:${PROTOCOLS[name]}`)}
    ssl.keystore.type=PKCS12
    ssl.keystore.location=keys.p12
    ssl.keystore.password=unused
    ssl.truststore.type=PEM
    ssl.truststore.location=cert.pem
    listener.name.mutual.ssl.client.auth=required
    sasl.enabled.mechanisms=PLAIN,SCRAM-SHA-256,SCRAM-SHA-512
    listener.name.sasl.plain.sasl.jaas.config=${security}.plain.PlainLoginModule required user_${LOGIN.KAFKA_USERNAME}="${LOGIN.KAFKA_PASSWORD}";
    listener.name.sasl.scram-sha-256.sasl.jaas.config=${security}.scram.ScramLoginModule required;
    listener.name.sasl.scram-sha-512.sasl.jaas.config=${security}.scram.ScramLoginModule required;
    offsets.topic.replication.factor=1
    transaction.state.log.replication.factor=1
    transaction.state.log.min.isr=1
    transaction.state.log.num.partitions=1
    log.cleaner.enable=false
  `;
}

async function freePorts(names) {
  const servers = names.map(() => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = Object.fromEntries(names.map((name, index) => [name, servers[index].address().port]));
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

function isListening(port) {
  const socket = connect(port, "127.0.0.1");
  return once(socket, "connect").then(
    () => !!socket.destroy(),
    () => false,
  );
}

async function kill(child) {
  if (child.kill("SIGKILL")) await once(child, "exit");
}
