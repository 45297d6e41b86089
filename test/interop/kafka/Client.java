import java.io.*;
import java.util.*;
import org.apache.kafka.clients.admin.*;
import org.apache.kafka.clients.producer.*;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Drives Apache Kafka's own client: one command a line, and one line of answer for each. */
public class Client {
  static String brokers;

  public static void main(String[] arguments) throws Exception {
    brokers = arguments[0];
    var input = new BufferedReader(new InputStreamReader(System.in));
    try (var admin = Admin.create(Map.of("bootstrap.servers", brokers))) {
      for (String line; (line = input.readLine()) != null; System.out.println("done")) {
        var words = line.split(" ", -1);
        var topic = words[1];
        switch (words[0]) {
          case "create" -> admin.createTopics(List.of(new NewTopic(topic, Integer.parseInt(words[2]), (short) 1))).all().get();
          case "grow" -> admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(Integer.parseInt(words[2])))).all().get();
          case "delete" -> admin.deleteTopics(List.of(topic)).all().get();
          case "expire" -> admin
              .deleteRecords(Map.of(new TopicPartition(topic, 0), RecordsToDelete.beforeOffset(Long.parseLong(words[2]))))
              .all().get();
          default -> send(words[0], topic, words[2], Integer.parseInt(words[3]), Arrays.copyOfRange(words, 4, words.length));
        }
      }
    }
  }

  /** `way` is send, commit or abort. The values, in base 64, are dealt over that many partitions. */
  static void send(String way, String topic, String compression, int partitions, String[] values) throws Exception {
    var settings = new HashMap<String, Object>(
        Map.of("bootstrap.servers", brokers, "compression.type", compression, "linger.ms", 20, "batch.size", 200_000));
    if (!way.equals("send")) settings.put("transactional.id", "test");
    try (var producer = new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer())) {
      if (!way.equals("send")) {
        producer.initTransactions();
        producer.beginTransaction();
      }
      var sent = new ArrayList<java.util.concurrent.Future<RecordMetadata>>();
      for (int index = 0; index < values.length; index++) {
        var value = values[index].isEmpty() ? null : Base64.getDecoder().decode(values[index]);
        sent.add(producer.send(new ProducerRecord<>(topic, index % partitions, null, value)));
      }
      for (var receipt : sent) receipt.get();
      if (way.equals("commit")) producer.commitTransaction();
      if (way.equals("abort")) producer.abortTransaction();
    }
  }
}
