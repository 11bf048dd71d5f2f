package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseSource;

/** A small clean grid of three zones, for tests to spoil. It is synthetic. */
final class TinyGrid {
  static final String GENERATORS =
      """
    name,zone,tags,fuel,profile,availability,inflow,units,max_new_units,unit_mw,divisible,heat_rate_mmbtu_per_mwh,capital_usd_per_kw,storage_hours,max_storage_hours,charge_share,capital_usd_per_kwh
    steam,city,,gas,,derate,,3,0,200,,9,,,,,
    breeze,hills,Clean,,wind,,,0.5,inf,50,true,,1400,,,,
    lake,hills,clean old,,,,river,1,0,100,,,,500,,0,
    battery,port,,,,,,0,4.5,20,true,,200,1,8,,150
    """;
  static final String SERIES =
      """
    city_mw,port_mw,wind,derate,river,gas_price
    400,40,0.25,1,0.2,3
    500,0,0.5,0.9,1.5,-1
    450,60,1,0.8,0.1,4
    """;

  private TinyGrid() {}

  static Tiny create() {
    Tiny grid =
        new Tiny()
            .put("generators.csv", GENERATORS)
            .put("timeseries.csv", SERIES)
            .put("scenario.json", "{}")
            .put("fuels.csv", "fuel,price_series,co2_t_per_mmbtu\ngas,gas_price,0.053\n")
            .put("zones.csv", "zone,demand\ncity,city_mw\nhills,\nport,port_mw\n")
            .put(
                "lines.csv",
                """
    name,from,to,capacity_mw,reverse_capacity_mw,one_way,loss_share,reactance,max_new_mw,capital_usd_per_kw
    ridge,hills,city,300,250,,0.02,1.5,500,400
    cable,city,port,80,,true,,,,
    """)
            .put(
                "policies.csv",
                """
    name,kind,value,zones,generators,gross,shortfall_usd
    green,energy_share,0.3,city port,clean,true,60
    co2,co2_cap_mt,1.5,,,,
    """);
    grid.files.remove("technologies.csv");
    return grid;
  }

  /** The same over two periods, of which the second has this scenario. */
  static Tiny pathway(String later) {
    return create()
        .set(
            "periods=[{\"year\": 2030, \"years\": 10}, {\"year\": 2040, \"years\": 5, \"scenario\": "
                + later
                + "}]");
  }

  /** The case that a snapshot holds. */
  static Case reread(Case read) throws BadInputException {
    return new Tiny().read(new CaseSource.Inline(read.provenance().snapshot()));
  }

  static void assertSameContent(Case found, Case expected) {
    assertThat(found.scenario()).isEqualTo(expected.scenario());
    assertThat(found.generators()).isEqualTo(expected.generators());
    assertThat(found.grid()).isEqualTo(expected.grid());
    assertThat(found.years()).isEqualTo(expected.years());
    assertThat(found.pathway() == null).isEqualTo(expected.pathway() == null);
    for (int p = 0; expected.pathway() != null && p < expected.pathway().periods().size(); p++) {
      assertSameContent(found.pathway().contents().get(p), expected.pathway().contents().get(p));
    }
  }
}
