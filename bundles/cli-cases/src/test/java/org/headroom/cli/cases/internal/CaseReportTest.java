package org.headroom.cli.cases.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.model.Block;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.model.Year;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.importer.folder.internal.FolderImporter;
import org.junit.jupiter.api.Test;

class CaseReportTest {
  /** Two units of 2/3 and 4/3 of a size, and two hours of that size and twice it. */
  private static Study study(double mw) throws BadInputException {
    CaseFiles files =
        CaseFiles.ofText(
            Map.of(
                "technologies.csv",
                "technology,unit_mw\nengine,1\n",
                "generators.csv",
                "name,technology,units,unit_mw\na,engine,1,%s\nb,engine,1,%s\n"
                    .formatted(mw * 2 / 3, mw * 4 / 3),
                "timeseries.csv",
                "demand_mw\n%s\n%s\n".formatted(mw, 2 * mw)));
    return new FleetClusterer()
        .cluster(
            new FolderImporter()
                .read(new CaseRequest(new CaseSource.Inline(files), List.of(), List.of())));
  }

  @Test
  void printsEachSystemInItsOwnUnits() throws Exception {
    assertThat(CaseReport.of(study(0.003)))
        .containsIgnoringWhitespaces(
            "unit kW", "2.000 to 4.000", "demand, kW 3.000 4.500 6.000 39.42 MWh");
    assertThat(CaseReport.of(study(300)))
        .containsIgnoringWhitespaces("unit MW", "200 to 400", "demand_mw 300 450 600 3,942.0 GWh");
    assertThat(CaseReport.of(study(600_000)))
        .containsIgnoringWhitespaces(
            "unit GW", "400 to 800", "demand, GW 600 900 1,200 7,884.0 TWh");
  }

  @Test
  void aBlockOfNoWeightCountsOnlyInTheExtremes() throws Exception {
    Study plain = study(300);
    Year year =
        new Year(1, List.of(plain.blocks().get(0), new Block(2, 0, Series.of(-50, 900), Map.of())));
    assertThat(CaseReport.of(new Study(plain.scenario(), plain.clusters(), List.of(year))))
        .containsIgnoringWhitespaces("demand_mw -50 450 900 3,942.0 GWh");
  }

  private static String reportOfGrid(String... settings) throws BadInputException {
    CaseFiles files =
        CaseFiles.ofText(
            Map.of(
                "generators.csv",
                    "name,zone,tags,fuel,heat_rate_mmbtu_per_mwh,units,unit_mw,divisible,retire_year\nold,north,,gas,10,2,100,,2040\nsmall,south,few,gas,8,1.5,100,true,\n",
                "fuels.csv", "fuel,price_series\ngas,hub\n",
                "zones.csv", "zone,demand\nnorth,n\nsouth,\n",
                "lines.csv",
                    "name,from,to,capacity_mw,one_way,loss_share\ntie,south,north,120,true,0.02\n",
                "policies.csv",
                    "name,kind,value,generators,shortfall_usd\nleast,min_capacity_mw,90,few,70\n",
                "timeseries.csv", "n,hub\n100,2\n200,4\n"));
    return CaseReport.of(
        new FleetClusterer()
            .cluster(
                new FolderImporter()
                    .read(
                        new CaseRequest(
                            new CaseSource.Inline(files), List.of(), List.of(settings)))));
  }

  @Test
  void printsZonesLinesAndPoliciesWithTheirMembers() throws Exception {
    assertThat(reportOfGrid())
        .containsIgnoringWhitespaces(
            "small 1 1.500 1.500 0 100.00 8.000 24.00",
            "north 200 1,314.0 GWh 1 200 0 1",
            "tie south north 120 one way 0 - 2% -",
            "least min_capacity_mw 90 70 $/MW all",
            "least: small",
            "hub, $/MMBtu 2.00 3.00 4.00",
            "2 zones, 1 line, and 2 hours in 1 block.");
  }

  @Test
  void printsWhatEachPeriodChanges() throws Exception {
    String report =
        reportOfGrid(
            "system.discount_rate=0",
            "periods=[{\"year\": 2030, \"years\": 10}, {\"year\": 2040, \"years\": 5}]");
    assertThat(report)
        .containsIgnoringWhitespaces(
            "2040 2044 5 5.000 200 1,314.0 GWh", "4 hours in 2 blocks of 2 periods.");
    assertThat(report.substring(report.indexOf("Period 2040")))
        .containsIgnoringWhitespaces("old 1 2 0 0")
        .doesNotContain("Lines");
  }
}
