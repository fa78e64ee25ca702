schema: src/**/schema.graphql
errorsOnly: true
generates:
  src/generated/graphql.ts:
    plugins:
      - typescript
      - typescript-resolvers
    config:
      contextType: ../api/context.js#Context
      useTypeImports: true
      enumsAsTypes: true
      skipTypename: true
      strictScalars: true
      mapperTypeSuffix: Model
      scalars:
        DateTime: { input: Date, output: Date | string }
        JSON: unknown
      mappers:
        Viewer: ../api/caller.js#Caller
        Team: ./prisma/client.js#Team
        User: ./prisma/client.js#User
        Member: ./prisma/client.js#Membership
        ApiKey: ./prisma/client.js#ApiKey
        Invitation: ./prisma/client.js#Invitation
        AuditEntry: ./prisma/client.js#AuditEntry
        BiLogin: ./prisma/client.js#BiLogin
        RunConnection: ../runs/history/search.js#RunSearch
        RunComparison: ../runs/history/compare.js#RunComparison
        Fleet: ./prisma/client.js#Fleet
        Ship: ./prisma/client.js#Ship
        LegFuelCurve: ./prisma/client.js#FuelCurve
        Route: ./prisma/client.js#Route
        Leg: ./prisma/client.js#Leg
        Scenario: ./prisma/client.js#Scenario
        ShipOnRoute: ./prisma/client.js#ScenarioRule
        Override: ../scenarios/overrides/list-sql.js#ListedOverride
        Rotation: ../scenarios/overrides/loaders.js#Rotation
        ScenarioDifference: ../scenarios/differences.js#Difference
        NoonReport: ./prisma/client.js#NoonReport
        Layout: ../layouts/loaders.js#LayoutRow
        ReadOptions: ../tables/layout.js#Answers
        Reading: ../tables/account.js#Account
        TableReading: ../tables/account.js#TableAccount
        ReadingQuestion: ../tables/account.js#Question
        ReadingAnswer: ../tables/account.js#Answer
        Run: ../runs/run.js#Run
        RunShip: ../runs/plan/roster.js#RunShip
        Adoption: ./prisma/client.js#Adoption
        Plan: ../runs/plan/parts.js#Plan
        PricedPlan: ../runs/plan/parts.js#PricedPlan
        Explanation: ../runs/plan/parts.js#Explanation
        ShipKnowledge: ../runs/plan/parts.js#ShipKnowledge
        RoutePlan: ../runs/plan/parts.js#RoutePlan
        ShipPlan: ../runs/plan/parts.js#ShipPlan
        Move: ../runs/plan/parts.js#Move
        Today: ../runs/plan/parts.js#Today
        MoveCurve: ../runs/plan/parts.js#MoveCurve
        MovePoint: ../runs/plan/parts.js#MovePoint
        CurrentRouteChange: ../scenarios/overrides/current-routes.js#CurrentRouteChange
        PlanWarning: ../planning/index.js#PlanWarning
        Sweep: ../planning/index.js#Sweep
        FleetConnection: ../api/paging.js#Connection<FleetModel>
        ShipConnection: ../api/paging.js#Connection<ShipModel>
        RouteConnection: ../api/paging.js#Connection<RouteModel>
        ScenarioConnection: ../api/paging.js#Connection<ScenarioModel>
        LayoutConnection: ../api/paging.js#Connection<LayoutRowModel>
        UserConnection: ../api/paging.js#Connection<UserModel>
        InvitationConnection: ../api/paging.js#Connection<InvitationModel>
        AdoptionConnection: ../api/paging.js#Connection<AdoptionModel>
        AuditEntryConnection: ../api/paging.js#Connection<AuditEntryModel>
        NoonReportConnection: ../api/paging.js#Connection<NoonReportModel>
