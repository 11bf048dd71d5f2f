package org.headroom.studies.internal;

import java.io.IOException;
import java.nio.file.Files;
import org.headroom.api.inquiry.Inquiries;
import org.junit.jupiter.api.BeforeEach;

/**
 * A synthetic grid of two zones and two hours. The south needs 100 MW, and the sun shines on the
 * north in the first hour only. A year of a MW of sun costs 10,000 $, and a MW of line, a MW of
 * battery and a MWh of battery 1,000 $ each. The engine in the south costs 50 $/MWh, emits 0.5
 * t/MWh, and once on gives at least 50 MW in both hours.
 *
 * <p>So the plan is 200 MW of sun and of line, and a battery of 100 MW and 100 MWh: 2.4 M$.
 */
abstract class GridFixture extends StudyFixture {
  /** Demand grows by half, and the battery lasts one period: 10 years of 2.4 M$, and 10 of 3.6. */
  static final String PERIODS =
      "periods=[{\"year\": 2030, \"years\": 10}, {\"year\": 2040, \"years\": 10, \"scenario\": {\"files\": {\"timeseries\": \"later.csv\"}}}]";

  @BeforeEach
  void writeTheGrid() throws IOException {
    write(
        "generators.csv",
        """
        name,zone,fuel,profile,units,max_new_units,unit_mw,divisible,capital_usd_per_kw,life_years,storage_hours,max_storage_hours,capital_usd_per_kwh,heat_rate_mmbtu_per_mwh,min_output_share,min_up_hours
        sun,north,,sun,0,inf,80,true,300,30,,,,,,
        battery,south,,,0,inf,30,true,10,10,0.5,4,10,,,
        engine,south,gas,,1,0,100,,,,,,,10,0.5,2
        """);
    write("fuels.csv", "fuel,price_usd_per_mmbtu,co2_t_per_mmbtu\ngas,5,0.05\n");
    write("zones.csv", "zone,demand\nnorth,\nsouth,south_mw\n");
    write(
        "lines.csv",
        "name,from,to,capacity_mw,max_new_mw,capital_usd_per_kw\ntie,north,south,0,1000,30\n");
    write("policies.csv", "name,kind,value\nco2,co2_cap_mt,9\n");
    write("timeseries.csv", "south_mw,more_mw,sun\n100,120,1\n100,120,0\n");
    write("later.csv", "south_mw,more_mw,sun\n150,180,1\n150,180,0\n");
    write("scenario.json", "{\"system\": {\"wacc\": 0}, \"solve\": {\"gap\": 0.000001}}");
  }

  void write(String file, String text) throws IOException {
    Files.writeString(input.resolve(file), text);
  }

  void edit(String file, String from, String to) throws IOException {
    write(file, Files.readString(input.resolve(file)).replace(from, to));
  }

  static String text(Inquiries.Conclusion conclusion) {
    return conclusion.text().replaceAll(" +", " ");
  }
}
