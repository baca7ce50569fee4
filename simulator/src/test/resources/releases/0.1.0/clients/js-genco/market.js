// Reads and sends one run's messages, with Confluent's own Avro client.
import { AvroDeserializer, AvroSerializer, SchemaRegistryClient, SerdeType } from '@confluentinc/schemaregistry';
import { Kafka, Partitioners, logLevel } from 'kafkajs';

const [broker, registryUrl, run] = process.argv.slice(2);
const registry = new SchemaRegistryClient({ baseURLs: [registryUrl] });
const reader = new AvroDeserializer(registry, SerdeType.VALUE, { subjectNameStrategyType: 'TOPIC' });
const writer = new AvroSerializer(registry, SerdeType.VALUE, { subjectNameStrategyType: 'TOPIC', useLatestVersion: true });
const kafka = new Kafka({ brokers: [broker], logLevel: logLevel.NOTHING });
const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
await producer.connect();

export async function send(sender, round, kind, body) {
  const value = await writer.serialize('spuc.bids', { run, round, sender, recipient: null, body: { [`org.spuc.${kind}`]: body } });
  await producer.send({ topic: 'spuc.bids', messages: [{ key: run, value }] });
}

export async function listen(topics, handle) {
  const consumer = kafka.consumer({ groupId: `js-${process.pid}-${Date.now()}`, maxWaitTimeInMs: 100 });
  consumer.on(consumer.events.CRASH, ({ payload }) => {
    console.error(payload.error);
    process.exit(1);
  });
  await consumer.subscribe({ topics: topics.map((topic) => `spuc.${topic}`), fromBeginning: true });
  await consumer.run({
    eachMessage: async ({ topic, message }) => {
      if (String(message.key) !== run) return;
      const { round, sender, recipient, body } = await reader.deserialize(topic, message.value);
      const [[name, fields]] = Object.entries(body);
      await handle({ round, sender, recipient, kind: name.replace('org.spuc.', ''), body: fields });
    },
  });
}
