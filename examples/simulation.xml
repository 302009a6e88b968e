<?xml version="1.0" encoding="UTF-8"?>
<!-- A euro book with dollar and sterling rates, an equity index and oil. Only what corrfill reads is here:
     to run it in ORE, add the parameters, each process's model and the market. -->
<Simulation>
  <CrossAssetModel>
    <DomesticCcy>EUR</DomesticCcy>
    <Currencies>
      <Currency>EUR</Currency>
      <Currency>USD</Currency>
      <Currency>GBP</Currency>
    </Currencies>
    <Equities>
      <Equity>SP5</Equity>
    </Equities>
    <Commodities>
      <Commodity>Brent</Commodity>
    </Commodities>
    <InstantaneousCorrelations>
      <!-- The dollar calibration -->
      <Correlation factor1="IR:EUR" factor2="IR:USD">0.6</Correlation>
      <Correlation factor1="IR:EUR" factor2="FX:USDEUR">-0.2</Correlation>
      <Correlation factor1="IR:USD" factor2="FX:USDEUR">0.3</Correlation>
      <!-- The sterling calibration, quoted as EURGBP -->
      <Correlation factor1="IR:EUR" factor2="IR:GBP">0.7</Correlation>
      <Correlation factor1="IR:EUR" factor2="FX:EURGBP">0.1</Correlation>
      <Correlation factor1="IR:GBP" factor2="FX:EURGBP">-0.25</Correlation>
      <!-- The equity desk -->
      <Correlation factor1="EQ:SP5" factor2="IR:USD">0.25</Correlation>
    </InstantaneousCorrelations>
  </CrossAssetModel>
</Simulation>
